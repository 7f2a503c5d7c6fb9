import { tryRecord } from '../access/try-record.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { hostOf, isOnOriginOf, isSameProvider } from '../publisher/origins.ts';
import type { MembershipRecord } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { entryOf, type Portable, portablesIn } from './records.ts';

export interface Selection {
  portables: Portable[];
  warnings: string[];
}

/** The records that go into a file, in the form in which they may. */
export async function select(
  context: ReaderContext,
  exclude: string[],
  isPlain: boolean,
): Promise<Selection> {
  const state = await context.file.read();
  const all = portablesIn(state);
  const excluded = exclude.flatMap((name) => namedBy(name, all, state));
  const selection: Selection = { portables: [], warnings: [] };
  for (const portable of all.filter((each) => !excluded.includes(each))) {
    const { publisher } = entryOf(portable);
    if (portable.kind === 'gift' && String(portable.record.transferable) === 'false') {
      selection.warnings.push(`A gift from ${publisher} is left out, since it cannot be transferred.`);
    } else if (portable.kind !== 'membership') {
      selection.portables.push(portable);
    } else {
      const record = await exportable(context, portable.record, isPlain, selection.warnings);
      if (record) selection.portables.push({ ...portable, record });
    }
  }
  return selection;
}

/** A name that fits nothing is refused, or a slip of the finger would export what was meant to stay. */
function namedBy(name: string, all: Portable[], state: State): Portable[] {
  const url = state.feeds.find((feed) => feed.name === name)?.provider ?? name;
  const named = all.filter((portable) => {
    const { publisher } = entryOf(portable);
    return portable.kind === 'gift' ? isOnOriginOf(publisher, url) : isSameProvider(publisher, url);
  });
  if (named.length > 0) return named;
  const bundle = state.bundles.find(({ audience }) => audience.some((each) => isSameProvider(each, url)));
  const advice = bundle
    ? `It is part of a bundle: exclude ${bundle.aggregator}.`
    : "Give a feed's name or a provider's URL.";
  throw new ReaderError('not_found', `There is no membership "${name}" to exclude. ${advice}`);
}

async function exportable(
  context: ReaderContext,
  membership: MembershipRecord,
  isPlain: boolean,
  warnings: string[],
): Promise<MembershipRecord | undefined> {
  const host = hostOf(membership.provider);
  const record = membership.auth_method === 'http-basic' ? await asUrlToken(context, membership) : membership;
  if (!record)
    warnings.push(
      `${host} is left out, since the format has no place for a password. Enter it in the other reader.`,
    );
  if (!isPlain || record?.auth_method !== 'url-token' || !record.account) return record;
  warnings.push(
    `A plain file cannot hold your sign-in at ${host}. The other reader can read, but must sign in for billing.`,
  );
  const { account: _, ...rest } = record;
  return rest;
}

/** Portability §4.4, where the member's private feed URL is known and works. */
async function asUrlToken(
  context: ReaderContext,
  { basic: _, private_feed_url, ...rest }: MembershipRecord,
): Promise<MembershipRecord | undefined> {
  if (private_feed_url === undefined) return undefined;
  const record: MembershipRecord = { ...rest, auth_method: 'url-token', feed_url: private_feed_url };
  const { outcomes } = await tryRecord(context, record);
  return outcomes.some(({ error }) => error) ? undefined : record;
}
