import { type Instant, type OtherIssuer, Refusal } from '@open-membership/core';
import type { StatusEntry } from '../pass.ts';
import { nameOfKey, type PublishedKey } from './keys.ts';
import type { Unverified } from './secured.ts';

/** Ourselves, or an issuer that the config names. Where it cannot be asked, its methods refuse with `issuer_unavailable`. */
export interface TrustedIssuer {
  readonly terms: Omit<OtherIssuer, 'keyUrls'>;
  keyNamed(name: string): Promise<PublishedKey | undefined>;
  isRevoked(status: StatusEntry, now: Instant): Promise<boolean>;
}

export function isNameOf({ terms }: TrustedIssuer, name: string): boolean {
  return name === terms.did || name.replace(/\/$/, '') === terms.url;
}

/** `name` is what the document calls the issuer. */
export async function requireSignature(
  issuer: TrustedIssuer,
  name: string,
  signed: Unverified,
  now: Instant,
): Promise<void> {
  const key = isNameOf(issuer, name) && (await issuer.keyNamed(nameOfKey(signed.keyId)));
  if (!key || !(await signed.isSignedBy(name, key, now)))
    throw new Refusal('invalid_presentation', "The issuer's signature does not hold. Get a new credential.");
}
