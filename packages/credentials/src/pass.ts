import type { Instant } from '@open-membership/core';

export interface StatusEntry {
  /** The URL of a Bitstring Status List. */
  list: string;
  index: number;
}

/** What a presentation proved, in our own terms. Whoever holds one need not be a member here. */
export interface Pass {
  /** The URL of the provider that vouches for it, which may be ourselves. */
  issuer: string;
  /** The holder's DID, or their pseudonym here. */
  subject: string;
  isPseudonym?: true;
  tier: string;
  /** The catalog's group in which they have a seat. */
  group?: string;
  status?: StatusEntry;
  validUntil: Instant;
}

/** What a token from a presentation lets its bearer do: read, for as long as the pass holds. */
export interface PassGrant {
  pass: Pass;
  scopes: ['feed'];
  /** Of the DPoP key that must sign each request. */
  keyThumbprint?: string;
  memberId?: undefined;
  connectionId?: undefined;
  feedTokenGeneration?: undefined;
}
