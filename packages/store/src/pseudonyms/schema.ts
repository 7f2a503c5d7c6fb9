import type { Instant } from '@open-membership/core';

export interface PseudonymTables {
  pinnedCommitments: PinnedCommitment;
}

/** What keeps a membership to one pseudonym at each publisher. Without its holder's secret, none follows from it. */
export interface PinnedCommitment {
  membershipId: string;
  commitmentDigest: string;
  /** Our share of the secret behind the pseudonyms. */
  entropy: string;
  /** 0 for the first, so that nothing says when a member began to read. */
  replaceableFrom: Instant;
}
