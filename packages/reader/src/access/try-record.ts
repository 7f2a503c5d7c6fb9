import type { Feed } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { discover } from '../publisher/discovery.ts';
import { feedIn, podcastGuidOf } from '../publisher/load.ts';
import { hostOf, isSameProvider } from '../publisher/origins.ts';
import type { BundleRecord, MembershipRecord } from '../state/records.ts';
import { emptyState, type State } from '../state/state.ts';
import type { StateFile } from '../state/state-file.ts';
import { type Access, accessTo } from './access.ts';
import { publicFeedOf } from './feed-urls.ts';
import { type Holding, holdingIn, isBundle, nameOf } from './holdings.ts';

/** How a record fared at one publisher. */
export interface Outcome {
  provider: string;
  /** Absent where the publisher took the credential. */
  error?: ReaderError;
  /** The discovery document was read, and is this provider's. Without that, no credential was shown. */
  isDiscovered: boolean;
  /** The public feed to follow, where one is known. */
  feedUrl?: string;
  title?: string;
  podcastGuid?: string;
  /** The publisher took the credential, and gave no more than the public gets. */
  isShutOut?: boolean;
}

type ShutOutTest = (access: Access, feed: Feed) => Promise<boolean>;

export interface Tried<Record> {
  /** Store this one, whatever the outcome: its refresh token may be newer. */
  record: Record;
  /** One for a membership, and one for each publisher of a bundle. */
  outcomes: Outcome[];
}

/** For a record that is not in the state. It may spend a refresh token, so get consent to store the record first. */
export async function tryRecord<Record extends MembershipRecord | BundleRecord>(
  context: ReaderContext,
  record: Record,
  isShutOut?: ShutOutTest,
): Promise<Tried<Record>> {
  const holding: Holding = record;
  const held = isBundle(holding) ? { bundles: [holding] } : { memberships: [holding] };
  const trial = { ...context, file: inMemory({ ...emptyState(), ...held }) };
  const outcomes: Outcome[] = [];
  for (const provider of isBundle(holding) ? holding.audience : [holding.provider])
    outcomes.push(await tryAt(trial, provider, isBundle(holding) ? undefined : holding, isShutOut));
  const tried = holdingIn(await trial.file.read(), nameOf(record)) as Record;
  return { record: { ...tried, updated_at: record.updated_at }, outcomes };
}

async function tryAt(
  context: ReaderContext,
  provider: string,
  membership: MembershipRecord | undefined,
  isShutOut: ShutOutTest | undefined,
): Promise<Outcome> {
  const outcome: Outcome = { provider, isDiscovered: false };
  try {
    const discovery = await discover(context, provider, membership?.discovery);
    const privateUrl = membership?.auth_method === 'url-token' ? membership.feed_url : undefined;
    outcome.isDiscovered = true;
    outcome.title = discovery.publisher_name;
    outcome.feedUrl = membership
      ? publicFeedOf({ url: membership.feed_url, discovery }, [privateUrl])
      : discovery.feed_urls[0];
    const url = membership?.feed_url ?? outcome.feedUrl;
    if (url === undefined) throw new ReaderError('not_found', `${hostOf(provider)} names no feed.`);
    const access = await accessTo(context, { url, provider });
    if (access.withheld) throw access.withheld;
    const feed = await feedIn(await access.request(access.feedUrl));
    // A discovery document can list anybody's feed.
    if (!isSameProvider(feed.catalog?.provider ?? '', provider))
      throw new ReaderError(
        'refused',
        `The feed at ${hostOf(url)} does not name ${hostOf(provider)} as its provider.`,
      );
    return {
      ...outcome,
      title: feed.channel.title || outcome.title,
      podcastGuid: podcastGuidOf(feed),
      isShutOut: await isShutOut?.(access, feed),
    };
  } catch (error) {
    if (error instanceof ReaderError) return { ...outcome, error };
    throw error;
  }
}

function inMemory(first: State): StateFile {
  let saved = first;
  return {
    read: async () => structuredClone(saved),
    async update(change) {
      const state = structuredClone(saved);
      const result = await change(state);
      saved = JSON.parse(JSON.stringify(state));
      return result;
    },
  };
}
