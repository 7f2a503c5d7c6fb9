import { randomUUID } from 'node:crypto';
import type { Instant, Log } from '@open-membership/core';
import {
  type Job,
  type JobKind,
  LastingFailure,
  type Records,
  requestJob,
  type Sealer,
  type Store,
  Worker,
} from '@open-membership/store';
import type { Letter } from './letter.ts';
import { type MailSettings, sendBySmtp } from './smtp.ts';

export type { MailSettings };

interface Context {
  settings: MailSettings;
  store: Store;
  sealer: Sealer;
  log: Log;
}

/** Also the name of its jobs, and what their letters are sealed for. */
export const MAIL_QUEUE = 'mail';

const sendJob: JobKind<Context, { id: string; sealed: string; uselessAfter?: Instant }> = {
  name: MAIL_QUEUE,
  queue: () => MAIL_QUEUE,
  key: ({ id }) => id,
  async run({ settings, sealer }, { id, sealed, uselessAfter = Infinity }) {
    if (Date.now() > uselessAfter) return undefined;
    const letter = sealer.openStored<Letter>(MAIL_QUEUE, sealed);
    if (!letter) throw new LastingFailure('This mail was queued under keys that are not in the key file.');
    await sendBySmtp(settings, id, letter);
    return undefined;
  },
};

/** Mail waits here, encrypted, until the mail server has taken it. */
export class Outbox {
  readonly worker: Worker<Context>;
  readonly #sealer: Sealer;

  constructor(context: Context) {
    this.worker = new Worker(MAIL_QUEUE, [sendJob], context);
    this.#sealer = context.sealer;
  }

  /** Takes `records`, so that a letter is stored in one transaction with what it tells of. */
  async post(records: Records, letter: Letter, uselessAfter?: Instant): Promise<void> {
    await requestJob(records, sendJob, {
      id: randomUUID(),
      sealed: this.#sealer.seal(MAIL_QUEUE, letter),
      uselessAfter,
    });
  }

  /** The letter that a job is to send, if it is such a job. */
  letterIn({ kind, payload }: Job): Letter | undefined {
    if (kind !== sendJob.name) return undefined;
    return this.#sealer.openStored<Letter>(MAIL_QUEUE, (JSON.parse(payload) as { sealed: string }).sealed);
  }

  /** Posts nothing if a letter was ever posted for this `occasion`. Its name must hold nothing personal. */
  async postOnce(records: Records, occasion: string, letter: Letter): Promise<void> {
    if (await records.marks.make(occasion, Date.now())) await this.post(records, letter);
  }
}
