import { isJsonObject, parseInstant } from '@open-membership/core';
import type { ImportResult, ProposedEntry } from '../public/portability.ts';
import { bundleShape, giftShape, membershipShape } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { actionFor, isNewer } from './collisions.ts';
import { type Contents, firstFault } from './file/document.ts';
import { counterpartIn, entryOf, keyOf, LISTS, type Portable } from './records.ts';

const SHAPES = { membership: membershipShape, bundle: bundleShape, gift: giftShape };
/** Each of them is asked in turn. */
const LARGEST_AUDIENCE = 100;
const CREDENTIAL_TYPES = {
  bearer: ['bearer_token'],
  dpop: ['dpop_bound_token'],
  'vc-presentation': ['OM-VC', 'OM-VC-SD'],
};
const OPTIONAL = new Set([
  ...['entitlements', 'privacy_mode', 'credential', 'tiers', 'features', 'valid_until'],
  ...['access_token', 'refresh_token', 'expires_at', 'token_endpoint', 'dpop_public_key_thumbprint'],
  ...[
    'profile',
    'status_list_url',
    'per_publisher_pseudonyms',
    'offer_reference',
    'gift_message',
    'received_at',
  ],
]);

export interface Proposal {
  portable: Portable;
  /** Undefined where the reader has the record already. */
  entry: ProposedEntry | undefined;
}

/** For each of the file's records, in order: what could be done with it, or why nothing can. */
export function proposalsFor(contents: Contents, state: State): (Proposal | ImportResult)[] {
  const read = (['membership', 'bundle', 'gift'] as const).flatMap((kind) =>
    contents[LISTS[kind]].map((raw, index) => readRecord(kind, raw, index)),
  );
  const newest = new Map<string, Portable>();
  for (const each of read) {
    if (!('record' in each)) continue;
    const rival = newest.get(keyOf(each));
    if (!rival || isNewer(each, rival)) newest.set(keyOf(each), each);
  }
  return read.map((each) => {
    if (!('record' in each)) return each;
    if (newest.get(keyOf(each)) !== each)
      return {
        ...entryOf(each),
        status: 'skipped',
        message: 'The file has it twice, and the newer one counts.',
      };
    const action = actionFor(each, counterpartIn(state, each));
    return { portable: each, entry: action && { ...entryOf(each), action } };
  });
}

function readRecord(kind: Portable['kind'], raw: unknown, index: number): Portable | ImportResult {
  const { data, error } = SHAPES[kind].safeParse(withoutNulls(raw));
  const portable = { kind, record: data } as Portable;
  const fault = error ? firstFault(error) : faultOf(portable);
  if (fault === undefined) return portable;
  const { provider, aggregator, redemption_url } = Object(raw);
  const publisher =
    URL.parse(String(provider ?? aggregator ?? redemption_url))?.origin ?? `number ${index + 1}`;
  return { kind, publisher, status: 'failed', message: `The record is not valid: ${fault}.` };
}

function faultOf({ kind, record }: Portable): string | undefined {
  if (kind === 'gift') return undefined;
  if (parseInstant(record.updated_at) === undefined) return 'updated_at is not a time';
  if (kind === 'bundle' && record.audience.length > LARGEST_AUDIENCE)
    return `its audience is over ${LARGEST_AUDIENCE} publishers, which is the limit`;
  if (kind === 'bundle') return record.auth_method === undefined ? undefined : 'a bundle has no auth_method';
  if (record.auth_method === 'url-token') return undefined;
  if (record.auth_method === 'http-basic') return 'the format has no place for an http-basic password';
  const types = CREDENTIAL_TYPES[record.auth_method];
  if (types.includes(record.credential?.type ?? '')) return undefined;
  return `${record.auth_method} needs a credential of type ${types.join(' or ')}`;
}

/** Many languages write null for an optional field that is absent. */
function withoutNulls(raw: unknown): unknown {
  if (!isJsonObject(raw)) return raw;
  const kept = Object.entries(raw).filter(([name, value]) => value !== null || !OPTIONAL.has(name));
  return Object.fromEntries(
    kept.map(([name, value]) => [
      name,
      name === 'credential' || name === 'entitlements' ? withoutNulls(value) : value,
    ]),
  );
}
