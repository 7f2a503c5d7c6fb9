import { type Catalog, CLOCK_TOLERANCE, type Instant, Refusal } from '@open-membership/core';
import type { Pass } from '../pass.ts';
import type { Claims } from './claims.ts';
import type { TrustedIssuer } from './trusted-issuer.ts';

/** The checks of 0.4 §3.4 that need no other server, and the step from the issuer's tier to ours. */
export function termsOf(
  { provider, tiers, groups }: Catalog,
  { terms }: TrustedIssuer,
  claims: Claims,
  now: Instant,
): Omit<Pass, 'subject'> {
  const { publisher, audience = [], bundleId, status, validFrom, validUntil } = claims;
  const { bundle } = terms;
  const named = bundle ? audience : [publisher, ...audience];
  if (!named.some((url) => url?.replace(/\/$/, '') === provider))
    throw new Refusal('wrong_audience', `This credential is not for ${provider}.`);
  if (bundle && (bundleId === undefined || (bundle.id ?? bundleId) !== bundleId))
    throw new Refusal('wrong_audience', 'This credential is not for a bundle that we take part in.');
  if (validUntil <= now)
    throw new Refusal('credential_expired', 'This credential has expired. Get a new one.');
  if (validFrom > now + CLOCK_TOLERANCE)
    throw new Refusal('invalid_presentation', 'This credential is not valid yet.');
  const mapped = terms.tiers ? new Map(Object.entries(terms.tiers)).get(claims.tier ?? '') : claims.tier;
  const tier = tiers.find(({ id }) => id === (bundle?.tier ?? mapped))?.id;
  if (tier === undefined) throw new Refusal('not_entitled', "This credential's tier opens nothing here.");
  const group = bundle ? undefined : groups.find(({ id }) => id === claims.group?.id)?.id;
  return { issuer: terms.url, tier, group, status, validUntil };
}
