import { holdingsFrom } from '../access/holdings.ts';
import type { PortableEntry } from '../public/portability.ts';
import { withoutFinalSlash } from '../publisher/origins.ts';
import type { BundleRecord, GiftRecord, MembershipRecord } from '../state/records.ts';
import type { State } from '../state/state.ts';

export type Portable =
  | { kind: 'membership'; record: MembershipRecord }
  | { kind: 'bundle'; record: BundleRecord }
  | { kind: 'gift'; record: GiftRecord };

export type Held = Exclude<Portable, { kind: 'gift' }>;

export const LISTS = { membership: 'memberships', bundle: 'bundles', gift: 'gifts_pending' } as const;

export function portablesIn({ memberships, bundles, gifts_pending }: State): Portable[] {
  return [
    ...memberships.map((record) => ({ kind: 'membership' as const, record })),
    ...bundles.map((record) => ({ kind: 'bundle' as const, record })),
    ...gifts_pending.map((record) => ({ kind: 'gift' as const, record })),
  ];
}

export function listsOf(portables: Portable[]): Pick<State, 'memberships' | 'bundles' | 'gifts_pending'> {
  return {
    memberships: portables.flatMap(({ kind, record }) => (kind === 'membership' ? [record] : [])),
    bundles: portables.flatMap(({ kind, record }) => (kind === 'bundle' ? [record] : [])),
    gifts_pending: portables.flatMap(({ kind, record }) => (kind === 'gift' ? [record] : [])),
  };
}

export function entryOf({ kind, record }: Portable): PortableEntry {
  if (kind === 'gift') return { kind, publisher: new URL(record.redemption_url).origin };
  if (kind === 'bundle')
    return { kind, publisher: record.aggregator, method: record.credential.type, audience: record.audience };
  const method = record.auth_method === 'vc-presentation' ? record.credential?.type : undefined;
  return { kind, publisher: record.provider, method: method ?? record.auth_method };
}

/** A reader holds one record for each key. */
export function keyOf({ kind, record }: Portable): string {
  if (kind === 'gift') return `gift ${new URL(record.redemption_url).origin} ${record.redemption_token}`;
  if (kind === 'bundle') return `bundle ${withoutFinalSlash(record.aggregator)} ${record.bundle_id}`;
  return `membership ${withoutFinalSlash(record.provider)}`;
}

export function counterpartIn(state: State, portable: Portable): Portable | undefined {
  const key = keyOf(portable);
  return portablesIn(state).find((held) => keyOf(held) === key);
}

export function put(state: State, portable: Portable): void {
  const list: Portable['record'][] = state[LISTS[portable.kind]];
  const held = counterpartIn(state, portable);
  if (held) list[list.indexOf(held.record)] = portable.record;
  else list.push(portable.record);
}

export function forget(state: State, portables: Portable[]): void {
  const keys = new Set(portables.map(keyOf));
  Object.assign(state, listsOf(portablesIn(state).filter((held) => !keys.has(keyOf(held)))));
  // Where no public feed is known, the one that is followed is the secret itself.
  const privateUrls = listsOf(portables).memberships.map((record) =>
    record.auth_method === 'url-token' ? record.feed_url : record.private_feed_url,
  );
  state.feeds = state.feeds.filter(({ url }) => !privateUrls.includes(url));
  state.passes &&= state.passes.filter(({ issuer }) => holdingsFrom(state, issuer).length > 0);
  state.plans &&= state.plans.filter(({ provider }) => holdingsFrom(state, provider).length > 0);
}
