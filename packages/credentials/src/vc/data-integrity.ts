import { sign } from 'node:crypto';
import { DataIntegrityProof } from '@digitalbazaar/data-integrity';
import { cryptosuite } from '@digitalbazaar/eddsa-rdfc-2022-cryptosuite';
import * as vc from '@digitalbazaar/vc';
import type { Instant, JsonObject } from '@open-membership/core';
import { type DocumentLoader, offlineLoader } from './context.ts';
import { multibaseOf, type PublishedKey, type Signer } from './keys.ts';

// The eddsa-rdfc-2022 form. The caller has found the key, so these check signatures and nothing else.

export const EDDSA = 'eddsa-rdfc-2022';

/** What keeps a presentation from being used again, or elsewhere. */
export interface Binding {
  challenge: string;
  domain: string;
}

function suiteOf({ id, privateKey }: Signer): DataIntegrityProof {
  const signer = {
    id,
    algorithm: 'Ed25519',
    sign: async ({ data }: { data: Uint8Array }) => sign(null, data, privateKey),
  };
  // The date is optional, but DIDKit passes over a proof without one.
  return new DataIntegrityProof({ cryptosuite, signer, date: new Date(Date.now()) });
}

export function signCredential(credential: JsonObject, signer: Signer): Promise<JsonObject> {
  return vc.issue({ credential, suite: suiteOf(signer), documentLoader: offlineLoader() });
}

export function signPresentation(
  presentation: JsonObject,
  signer: Signer,
  binding: Binding,
): Promise<JsonObject> {
  return vc.signPresentation({
    presentation,
    ...binding,
    suite: suiteOf(signer),
    documentLoader: offlineLoader(),
  });
}

/** `owner` is the issuer or the holder, as the document names them. */
export interface Signatory {
  owner: string;
  keyId: string;
  key: PublishedKey;
}

async function optionsFor(
  { owner, keyId, key }: Signatory,
  now: Instant,
): Promise<{ suite: DataIntegrityProof; documentLoader: DocumentLoader; controller: object; now: Date }> {
  const method = {
    id: keyId,
    type: 'Multikey',
    controller: owner,
    publicKeyMultibase: await multibaseOf(key),
  };
  return {
    suite: new DataIntegrityProof({ cryptosuite }),
    documentLoader: offlineLoader(method),
    controller: { id: owner, assertionMethod: [keyId], authentication: [keyId] },
    now: new Date(now),
  };
}

export async function isCredentialSigned(
  credential: JsonObject,
  by: Signatory,
  now: Instant,
): Promise<boolean> {
  // We read the status ourselves: the library calls a revoked credential verified.
  const checkStatus = async (): Promise<{ verified: boolean }> => ({ verified: true });
  return (await vc.verifyCredential({ ...(await optionsFor(by, now)), credential, checkStatus })).verified;
}

/** The credential inside is not judged here: the loader lacks its issuer's key, so that costs nothing. */
export async function isPresentationSigned(
  presentation: JsonObject,
  by: Signatory,
  binding: Binding,
  now: Instant,
): Promise<boolean> {
  const result = await vc.verify({ ...(await optionsFor(by, now)), presentation, ...binding });
  return result.presentationResult?.verified === true;
}
