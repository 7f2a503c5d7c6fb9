import { parseInstant } from '@open-membership/core';
import { nameOf } from '../access/holdings.ts';
import type { ReaderContext } from '../context.ts';
import type {
  ImportOptions,
  ImportPreview,
  ImportReport,
  ImportResult,
  ProposedEntry,
} from '../public/portability.ts';
import { contextFor } from '../publisher/reach.ts';
import type { GiftRecord } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { merged, withReceiptsOf } from './collisions.ts';
import { displacedBy, displacementWarning, keepPseudonymSecret } from './displacement.ts';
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

const SHUT_OUT = "It opens none of the members' items, so it may have ended.";

/** Portability §11. Consent comes before any request, since trying a record spends its refresh token. */
export async function importMemberships(
  context: ReaderContext,
  path: string,
  { passphrase, choose = onlyNew }: ImportOptions = {},
): Promise<ImportReport> {
  const document = await openExport(path, passphrase);
  const { exportedAt, reader, displayName, extensions } = document;
  const before = await context.file.read();
  const proposals = proposalsFor(document, before);
  const warnings = [...document.warnings, ...proposals.flatMap((each) => warningAbout(each, before) ?? [])];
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

function warningAbout(proposal: Proposal | ImportResult, state: State): string | undefined {
  if (!('portable' in proposal)) return undefined;
  const { portable, entry } = proposal;
  if (portable.kind === 'gift' || !entry || entry.action === 'merge') return undefined;
  return displacementWarning(portable, state);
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
    // One of its publishers may have been down the last time. The file's list of them has nobody's consent.
    const held = counterpartIn(await context.file.read(), portable);
    if (held?.kind === 'bundle') await followOpened(context, held.record, []);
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
  const verdict = await verify(contextFor(context, nameOf(arriving.record).issuer), arriving.record);
  if ('status' in verdict) return verdict;
  const verified = { ...arriving, record: verdict.record } as Held;
  const answered = verdict.outcomes.filter(({ error }) => !error);
  const isShutOut = answered.length > 0 && answered.every((each) => each.isShutOut);
  const status = await context.file.update((state) => {
    if (isShutOut && displacedBy(verified, state)) return 'failed';
    const held = counterpartIn(state, verified);
    if (held && held.kind !== 'gift') keepPseudonymSecret(verified.record, held.record);
    put(state, held ? withReceiptsOf(verified, held) : verified);
    return held ? 'replaced' : 'imported';
  });
  if (status === 'failed') return { status, message: `${SHUT_OUT} You keep what you read with now.` };
  await followOpened(context, verdict.record, verdict.outcomes);
  return { status, message: [...verdict.notes, ...(isShutOut ? [SHUT_OUT] : [])].join(' ') || undefined };
}

/** A gift cannot be tried without redeeming it. */
async function keepGift(context: ReaderContext, record: GiftRecord): Promise<Ending> {
  if ((parseInstant(record.expires_at ?? '') ?? Infinity) <= context.now())
    return { status: 'failed', message: `The gift ran out at ${record.expires_at}.` };
  await context.file.update((state) => put(state, { kind: 'gift', record }));
  return { status: 'imported' };
}
