import { type JsonObject, PATHS } from '@open-membership/core';
import type { StatusEntry } from '../pass.ts';
import { type Claims, credentialOf } from '../vc/claims.ts';

// OM-VC-SD 1.0 as we issue it: nothing in a credential tells its holder from the others of their tier.

export const CRYPTOSUITE = 'bbs-2023';

/** 0.4 §4.2, with the issuer and the status, which a holder could otherwise hide. */
export const MANDATORY_POINTERS = [
  '/issuer',
  '/validFrom',
  '/validUntil',
  '/credentialStatus',
  '/credentialSubject/publisher',
  '/credentialSubject/tier',
  '/credentialSubject/validFrom',
  '/credentialSubject/validUntil',
];

/** A proof gives away how many claims it hides, so those who have no seat hide this. No group's id can be empty. */
const NO_GROUP = { id: '', orgId: '' };

/** An index of one's own would be an identifier. List 0 has no personal bits. */
export function commonStatusAt(provider: string): StatusEntry {
  return { list: `${provider}${PATHS.status}0`, index: 0 };
}

export type CommonClaims = Pick<
  Claims,
  'issuer' | 'tier' | 'audience' | 'bundleId' | 'validFrom' | 'validUntil'
> & {
  publisher: string;
  group?: { id: string; orgId?: string };
};

/** Unsigned. It has no id, no subject and no seat, since what is not signed cannot be shown by mistake. */
export function commonCredentialOf(claims: CommonClaims): JsonObject {
  const { issuer, publisher, tier, audience, bundleId, validFrom, validUntil } = claims;
  const { id, orgId = '' } = claims.group ?? NO_GROUP;
  const status = commonStatusAt(publisher);
  return credentialOf({
    issuer,
    publisher,
    tier,
    audience,
    bundleId,
    validFrom,
    validUntil,
    status,
    group: { id, orgId },
  });
}

/** Without `created`, which would be a fingerprint. */
export function proofOptionsOf(verificationMethod: string): JsonObject {
  return {
    type: 'DataIntegrityProof',
    cryptosuite: CRYPTOSUITE,
    proofPurpose: 'assertionMethod',
    verificationMethod,
  };
}

/** Both sides work it out from the provider's URL. If a verifier could name it, two could name the same. */
export function nymDomainOf(provider: string): string {
  return new URL(provider).origin;
}
