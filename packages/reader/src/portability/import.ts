import { parseInstant } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import type {
  ImportOptions,
  ImportPreview,
  ImportReport,
  ImportResult,
  ProposedEntry,
} from '../public/portability.ts';
import type { GiftRecord } from '../state/records.ts';
import { merged, withReceiptsOf } from './collisions.ts';
import { followOpened } from './feeds.ts';
import { openExport } from './file/open.ts';
import { type Proposal, proposalsFor } from './proposals.ts';
import { counterpartIn, entryOf, type Held, put } from './records.ts';
import { verify } from './trial.ts';

type Ending = Pick<ImportResult, 'status' | 'message'>;

const DECLINED: Record<ProposedEntry['action'], string | undefined> = {
  add: undefined,
  replace: "You have one already, and kept it although the file's is newer.",
  merge: 'You have one already, which is at least as new.',
};

/** Portability §11. Consent comes before any request, since trying a record spends its refresh token. */
export async function importMemberships(
  context: ReaderContext,
  path: string,
  { passphrase, choose = onlyNew }: ImportOptions = {},
): Promise<ImportReport> {
  const document = await openExport(path, passphrase);
  const { exportedAt, reader, displayName, warnings, extensions } = document;
  const proposals = proposalsFor(document, await context.file.read());
  const entries = proposals.flatMap((each) => ('portable' in each && each.entry) || []);
  const chosen = await choose({ exportedAt, reader, displayName, entries: [...entries], warnings });
  const results: ImportResult[] = [];
  for (const each of proposals)
    results.push(
      'portable' in each ? { ...entryOf(each.portable), ...(await carryOut(context, each, chosen)) } : each,
    );
  if (
    Object.keys(extensions).length > 0 &&
    results.some(({ status }) => status === 'imported' || status === 'replaced')
  ) {
    await context.file.update((state) => {
      state.export_extensions = { ...state.export_extensions, ...extensions };
    });
  }
  return {
    ok: results.every(({ status }) => status !== 'failed' && status !== 'postponed'),
    results,
    warnings,
  };
}

function onlyNew({ entries }: ImportPreview): ProposedEntry[] {
  return entries.filter(({ action }) => action === 'add');
}

async function carryOut(
  context: ReaderContext,
  { portable, entry }: Proposal,
  chosen: ProposedEntry[],
): Promise<Ending> {
  if (!entry) {
    // One of its publishers may have been down the last time.
    if (portable.kind === 'bundle') await followOpened(context, portable.record, []);
    return { status: 'unchanged' };
  }
  if (!chosen.includes(entry)) return { status: 'skipped', message: DECLINED[entry.action] };
  if (portable.kind === 'gift') return keepGift(context, portable.record);
  if (entry.action !== 'merge') return takeOver(context, portable);
  await context.file.update((state) => {
    const held = counterpartIn(state, portable);
    if (held) put(state, merged(held, portable));
  });
  return { status: 'merged' };
}

/** Each record is saved as soon as it is tried, so that an interruption loses no rotated token. */
async function takeOver(context: ReaderContext, arriving: Held): Promise<Ending> {
  const verdict = await verify(context, arriving.record);
  if ('status' in verdict) return verdict;
  const verified = { ...arriving, record: verdict.record } as Held;
  const status = await context.file.update((state) => {
    const held = counterpartIn(state, verified);
    put(state, held ? withReceiptsOf(verified, held) : verified);
    return held ? 'replaced' : 'imported';
  });
  await followOpened(context, verdict.record, verdict.outcomes);
  return { status, message: verdict.notes.join(' ') || undefined };
}

/** A gift cannot be tried without redeeming it. */
async function keepGift(context: ReaderContext, record: GiftRecord): Promise<Ending> {
  if ((parseInstant(record.expires_at ?? '') ?? Infinity) <= context.now())
    return { status: 'failed', message: `The gift ran out at ${record.expires_at}.` };
  await context.file.update((state) => put(state, { kind: 'gift', record }));
  return { status: 'imported' };
}
