import type { Instant } from '@open-membership/core';
import { isAccount, type Member, type Membership, type Records } from '@open-membership/store';

/** Someone whom we know: by a proven address, or only by what an earlier checkout handed them. */
export interface Buyer {
  memberId: string;
  /** Absent unless they proved their address. */
  signedInAt?: Instant;
  /** An app that acts with their consent. What it buys yields no credential, which would outlive that consent. */
  isDelegate?: boolean;
}

/** A checkout yields what it bought and no more, even once its address has become an account. Newest first. */
export function membershipsOf(
  { memberships }: Records,
  { memberId, signedInAt }: Buyer,
): Promise<Membership[]> {
  return signedInAt === undefined ? memberships.boughtBy(memberId) : memberships.ofMember(memberId);
}

/** The address that this buyer may be shown. An account's may have changed since they typed it. */
export function addressKnownTo({ signedInAt }: Buyer, member: Member | undefined): string | undefined {
  return member && (signedInAt !== undefined || !isAccount(member)) ? (member.email ?? undefined) : undefined;
}
