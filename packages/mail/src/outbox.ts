import { randomUUID } from 'node:crypto';
import type { Instant, Log } from '@open-membership/core';
import {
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

const MAIL = 'mail';

const sendJob: JobKind<Context, { id: string; sealed: string; uselessAfter?: Instant }> = {
  name: MAIL,
  queue: () => MAIL,
  key: ({ id }) => id,
  async run({ settings, sealer }, { id, sealed, uselessAfter = Infinity }) {
    if (Date.now() > uselessAfter) return undefined;
    const letter = sealer.openStored<Letter>(MAIL, sealed);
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
    this.worker = new Worker(MAIL, [sendJob], context);
    this.#sealer = context.sealer;
  }

  /** Takes `records`, so that a letter is stored in one transaction with what it tells of. */
  async post(records: Records, letter: Letter, uselessAfter?: Instant): Promise<void> {
    await requestJob(records, sendJob, {
      id: randomUUID(),
      sealed: this.#sealer.seal(MAIL, letter),
      uselessAfter,
    });
  }

  /** Posts nothing if a letter was ever posted for this `occasion`. Its name must hold nothing personal. */
  async postOnce(records: Records, occasion: string, letter: Letter): Promise<void> {
    if (await records.marks.make(occasion, Date.now())) await this.post(records, letter);
  }
}
