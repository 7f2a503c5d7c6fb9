import { isDeepStrictEqual } from 'node:util';
import { didOf, type JsonObject } from '@open-membership/core';
import { z } from 'zod';
import { type Claims, readClaims } from '../../vc/claims.ts';
import { offlineLoader } from '../../vc/context.ts';
import type { PublishedKey } from '../../vc/keys.ts';
import { publicKeyOf } from '../keys.ts';
import { hasCommonLabels } from '../labels.ts';
import { commonCredentialOf, MANDATORY_POINTERS, proofOptionsOf } from '../profile.ts';
import { type BaseProof, readBaseProof } from '../proof-values.ts';
import { isBaseValid, type Secured } from '../suite.ts';
import { isCommonValidity } from '../validity.ts';
import { type HolderSecret, proverOf } from './secret.ts';

const credentialShape = z.object({
  credentialSubject: z.object({ group: z.object({ orgId: z.string() }) }),
  proof: z.looseObject({ verificationMethod: z.string(), proofValue: z.string() }),
});

/** The credential must not be used. The message says why. */
export class UnfitCredential extends Error {
  override readonly name = 'UnfitCredential';
}

export interface Opened extends Secured {
  proof: { verificationMethod: string };
  base: BaseProof;
  claims: Claims;
  orgId: string;
}

export function openCredential(credential: JsonObject): Opened {
  const read = credentialShape.safeParse(credential).data;
  const base = read && readBaseProof(read.proof.proofValue);
  if (!read || !base) throw new UnfitCredential('This is no credential for pseudonyms.');
  const { proof: _proof, ...document } = credential;
  const { proofValue: _value, ...proof } = read.proof;
  const { orgId } = read.credentialSubject.group;
  return { document, proof, base, orgId, claims: readClaims(document), documentLoader: offlineLoader() };
}

/**
 * For a credential that has just been issued. An issuer could mark one member's, and know its proofs by that mark.
 * `keys` are its published ones.
 */
export async function checkCredential(
  credential: JsonObject,
  secret: HolderSecret,
  { provider, keys }: { provider: string; keys: PublishedKey[] },
): Promise<void> {
  const opened = openCredential(credential);
  const { document, proof, base, claims, orgId, documentLoader } = opened;
  const issuer = didOf(provider);
  const group = claims.group && { id: claims.group.id, orgId };
  const key = keys.find(({ name }) => proof.verificationMethod === `${issuer}#${name}`);
  const isCommon = {
    claims: isDeepStrictEqual(
      document,
      commonCredentialOf({ ...claims, issuer, publisher: provider, group }),
    ),
    dates: isCommonValidity(claims, Date.now()),
    'proof options': isDeepStrictEqual(proof, proofOptionsOf(proof.verificationMethod)),
    'forced disclosures': isDeepStrictEqual(base.mandatoryPointers, MANDATORY_POINTERS),
    key: Buffer.compare(base.publicKey, (await publicKeyOf(key)) ?? new Uint8Array()) === 0,
  };
  const mark =
    Object.entries(isCommon).find(([, holds]) => !holds)?.[0] ??
    ((await hasCommonLabels(document, base.hmacKey, documentLoader)) ? undefined : 'labels');
  if (mark) {
    const advice = mark === 'dates' ? ' Check that your clock is right.' : '';
    throw new UnfitCredential(
      `${provider} issued a credential that could identify you by its ${mark}.${advice}`,
    );
  }
  if (!(await isBaseValid(opened, base, proverOf(secret))))
    throw new UnfitCredential(`The signature of ${provider} does not hold for your secret.`);
}
