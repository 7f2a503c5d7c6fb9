import type { Instant } from '@open-membership/core';
import { hashSecret } from '@open-membership/store';
import type { Services } from '../services.ts';

// A code is kept as a mailed link is: by its hash, sealed, and good for one use.

const SEALED_FOR = 'authorization-code';

/** What a member agreed to. */
export interface Consent {
  memberId: string;
  signedInAt: Instant;
  clientId: string;
  redirectUri: string;
  scope: string[];
  codeChallenge: string | undefined;
  /** RFC 9449 §10: only this key may redeem the code. */
  keyThumbprint: string | undefined;
  expiresAt: Instant;
}

export async function storeCode(
  { store, credentials }: Services,
  code: string,
  consent: Consent,
): Promise<void> {
  await store.links.deleteExpired(Date.now());
  await store.links.create({
    secretHash: hashSecret(code),
    recipientDigest: hashSecret(`${SEALED_FOR} ${consent.memberId}`),
    errand: credentials.sealer.seal(SEALED_FOR, consent),
    expiresAt: consent.expiresAt,
  });
}

export async function consentBehind(
  { store, credentials }: Services,
  code: string,
): Promise<Consent | undefined> {
  const sealed = await store.links.errandOf(hashSecret(code), Date.now());
  return sealed === undefined ? undefined : credentials.sealer.openStored<Consent>(SEALED_FOR, sealed);
}

/** True for exactly one caller. */
export function spendCode({ store }: Services, code: string): Promise<boolean> {
  return store.links.markUsed(hashSecret(code));
}

/** Derived, so that a code which is used again leads to what it gave, however long ago. */
export function connectionIdOf(code: string): string {
  return hashSecret(`connection ${code}`);
}
