import type { Instant } from '@open-membership/core';

export interface CredentialTables {
  statusSlots: StatusSlot;
  bundleLinks: BundleLink;
  bundleFeeds: BundleFeed;
}

/** One bit of a status list, and what it depends on. It outlives its member, so that no bit is given out twice. */
export interface StatusSlot {
  list: number;
  position: number;
  /** Null once deleted, like the membership. */
  memberId: string | null;
  membershipId: string | null;
  /** The member's at issuance. Replacing the feed URL ends their credentials too. */
  tokenGeneration: number;
  /** Of the app that asked for it. Null for one that we hand to a bundled publisher. */
  connectionId: string | null;
  /** Of the subject's id. */
  holderDigest: string;
  tier: string;
  createdAt: Instant;
  /** Of the last credential that names it. */
  expiresAt: Instant;
  /** When its bit was first seen to be set. */
  revokedAt: Instant | null;
}

/** At an aggregator: a member has a private feed at one of the bundle's publishers. */
export interface BundleLink {
  /** Random. It is all that the publisher knows the member by. */
  id: string;
  memberId: string;
  tokenGeneration: number;
  publisher: string;
  /** Sums up the last credential that the publisher took. */
  delivered: string | null;
  createdAt: Instant;
}

/** At a bundled publisher: the latest credential behind a private feed. Its membership's facts follow from this. */
export interface BundleFeed {
  membershipId: string;
  aggregator: string;
  statusList: string;
  statusIndex: number;
  tier: string;
  validUntil: Instant;
  /** When its bit was last seen to be clear. */
  confirmedAt: Instant;
  stoppedAt: Instant | null;
  /** `silence` is a list that could not be read for too long. It alone is undone without a new credential. */
  stoppedBy: 'status' | 'silence' | null;
}
