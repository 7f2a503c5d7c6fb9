import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { cacheShape, playlistEntryShape } from './caches.ts';
import { basicShape, pendingCheckoutShape, planShape } from './purchases.ts';
import { bundleShape, giftShape, membershipShape, passShape } from './records.ts';

export const STATE_FORMAT = 1;

const followedFeed = z.looseObject({
  /** The short name by which the subscriber calls it. */
  name: z.string(),
  title: z.string(),
  /** The public feed, where one is known. A membership may have a URL of its own. */
  url: z.url(),
  /** Joins it to a membership, or to a bundle's audience. A feed without `om` has none. */
  provider: z.url().optional(),
  /** A secret: the password of a feed that has no membership to keep it in. */
  basic: basicShape.optional(),
  /** Present once the subscriber has agreed to use the feed's preferred cache: the one that it last named. */
  preferred_cache: cacheShape.optional(),
  /** The `podcast:guid` that the feed stated when it was added, in lower case. Any feed can state any. */
  podcast_guid: z.string().optional(),
  /** A PortCast file named it, so it gives way to a membership's feed of the same show. */
  from_portcast: z.boolean().optional(),
  added_at: z.string(),
});

const removedFeed = z.looseObject({
  title: z.string(),
  /** Its public URL, or else a digest of its private one. */
  address: z.string(),
  podcast_guid: z.string().optional(),
  read_privately: z.boolean(),
  added_at: z.string(),
  removed_at: z.string(),
});

export const stateShape = z.looseObject({
  format: z.literal(STATE_FORMAT),
  /** These two name the reader and its user in an export. No publisher sees them. */
  instance_id: z.string(),
  local_id: z.string(),
  feeds: z.array(followedFeed),
  /** For a PortCast export, in which they are unsubscribed. */
  removed_feeds: z.array(removedFeed).optional(),
  /** At most one for each provider. */
  memberships: z.array(membershipShape),
  bundles: z.array(bundleShape),
  gifts_pending: z.array(giftShape),
  /** By the gift's id. Never exported, since whoever has one can repeat that redemption. */
  redemption_keys: z.record(z.string(), z.string()).optional(),
  checkouts: z.array(pendingCheckoutShape).optional(),
  plans: z.array(planShape).optional(),
  /** The Ed25519 JWK that signs this reader's exports. */
  export_key: z.record(z.string(), z.string()).optional(),
  /** Top-level fields of imported files that we do not know, for the next export. */
  export_extensions: z.record(z.string(), z.unknown()).optional(),
  /** The secret paths of the bridge follow from it. */
  bridge_key: z.string().optional(),
  passes: z.array(passShape).optional(),
  caches: z.array(cacheShape).optional(),
  playlist: z.array(playlistEntryShape).optional(),
});

export type State = z.infer<typeof stateShape>;
export type FollowedFeed = z.infer<typeof followedFeed>;

export function emptyState(): State {
  return {
    format: STATE_FORMAT,
    instance_id: `urn:uuid:${randomUUID()}`,
    local_id: `urn:uuid:${randomUUID()}`,
    feeds: [],
    memberships: [],
    bundles: [],
    gifts_pending: [],
  };
}
