import { randomInt } from 'node:crypto';
import { CLOCK_TOLERANCE, type Instant, MINUTE } from '@open-membership/core';

// Exact dates would be a fingerprint, so all credentials of one half hour have the same.

const STEP = 30 * MINUTE;
/** Revoking is refusing the next one, which 0.4 wants to take effect within an hour. */
const LIFETIME = 60 * MINUTE;

export interface Validity {
  validFrom: Instant;
  validUntil: Instant;
}

export function validityAt(now: Instant): Validity {
  const validFrom = now - (now % STEP);
  return { validFrom, validUntil: validFrom + LIFETIME };
}

/** Whether everyone who asks `now` gets these dates. Those of another half hour would mark their holder too. */
export function isCommonValidity({ validFrom, validUntil }: Validity, now: Instant): boolean {
  return [now - CLOCK_TOLERANCE, now + CLOCK_TOLERANCE]
    .map(validityAt)
    .some((common) => common.validFrom === validFrom && common.validUntil === validUntil);
}

/**
 * When to fetch the next credential, and when to present that. Fetching names the member and presenting must
 * not, so the two moments are drawn apart from each other.
 */
export function renewalOf({ validFrom }: Validity): { fetchAt: Instant; presentAt: Instant } {
  const between = (from: number, until: number): Instant =>
    validFrom + randomInt(from * MINUTE, until * MINUTE);
  return { fetchAt: between(31, 45), presentAt: between(45, 58) };
}
