import type { Instant } from '@open-membership/core';

// A group is the membership that bought it, its `purchase`. Each other seat is a membership that points to that.

export interface GroupTables {
  directoryTokens: { purchaseId: string; tokenHash: string; createdAt: Instant };
  directoryEntries: DirectoryEntryRow;
  directoryMembers: { listId: string; userId: string };
}

/** Null on a membership that is no seat. */
export interface SeatColumns {
  /** The purchase. Also null once its buyer has deleted their account. */
  seatOf: string | null;
  /** Those of a group's present seats run from 2 without a gap. A seat that was removed keeps its last. */
  seatNumber: number | null;
  /** As the buyer gave it, in lower case. The holder's own may have changed since, and is not theirs to see. */
  seatAddress: string | null;
  seatFrom: Instant | null;
  seatUntil: Instant | null;
}

/** A user, or a list of users, that a company's directory has sent by SCIM. */
export interface DirectoryEntryRow {
  id: string;
  purchaseId: string;
  type: 'User' | 'Group';
  /** Its userName or displayName, in lower case. */
  name: string;
  externalId: string | null;
  /** The seat that a user has, or last had. */
  seatId: string | null;
  /** JSON. */
  attributes: string;
  createdAt: Instant;
  updatedAt: Instant;
}
