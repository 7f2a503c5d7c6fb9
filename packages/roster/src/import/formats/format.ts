import type { Instant } from '@open-membership/core';
import type { Row } from '../file/row.ts';
import type { Kind } from '../model.ts';

/** What one row says, in our words. */
export interface Entry {
  kind: Kind;
  /** As the file calls it. */
  tier?: string;
  /** Infinity for no end. */
  until?: Instant;
  since?: Instant;
  memberId?: string;
}

/** Columns are named as `keyOf` gives them. Addresses, names and Stripe customers are read alike in every format. */
export interface Format {
  /** A header that has all of any one of these lists is of this format. */
  signatures: string[][];
  /** The platform has no names for tiers, so those in its entries are only our guesses. */
  hasUnnamedTiers?: boolean;
  read(row: Row, hasCustomer: boolean): Entry;
}
