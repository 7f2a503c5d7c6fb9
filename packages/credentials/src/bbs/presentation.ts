import { asList, isJsonObject, type JsonObject } from '@open-membership/core';
import { z } from 'zod';
import { OM_CONTEXT_URL, VC_CONTEXT_URL } from '../vc/context.ts';
import type { Binding } from '../vc/data-integrity.ts';
import { checkedDocument, malformed, parseDocument } from '../vc/limits.ts';
import { single } from '../vc/secured.ts';
import { CRYPTOSUITE } from './profile.ts';
import { type DerivedProof, readDerivedProof } from './proof-values.ts';

// A presentation of a derived proof has no holder and no proof of its own. The challenge is in the derived one.

const presentationShape = z.object({
  subject_pseudonym: z.string().optional(),
  verifiableCredential: single(
    z.looseObject({
      proof: single(
        z.looseObject({
          type: z.literal('DataIntegrityProof'),
          cryptosuite: z.literal(CRYPTOSUITE),
          proofPurpose: z.literal('assertionMethod'),
          verificationMethod: z.string(),
          proofValue: z.string(),
        }),
      ),
    }),
  ),
});
const bindingShape = z.object({ challenge: z.string(), domain: z.string() });

/** Read within our limits, and not yet to be believed. */
export interface Shown {
  document: JsonObject;
  proof: { verificationMethod: string };
  derived: DerivedProof;
  binding: Partial<Binding>;
  pseudonym: string;
}

export function isPseudonymous(presentation: unknown): boolean {
  const credentials = isJsonObject(presentation) ? asList(presentation.verifiableCredential) : [];
  return credentials
    .flatMap((credential) => (isJsonObject(credential) ? asList(credential.proof) : []))
    .some((proof) => isJsonObject(proof) && proof.cryptosuite === CRYPTOSUITE);
}

export function headerOf({ challenge, domain }: Binding): Uint8Array {
  return new TextEncoder().encode(JSON.stringify({ challenge, domain }));
}

export function writePresentation(credential: object, pseudonym: Uint8Array): JsonObject {
  return {
    '@context': [VC_CONTEXT_URL, OM_CONTEXT_URL],
    type: ['VerifiablePresentation'],
    subject_pseudonym: nameOf(pseudonym),
    verifiableCredential: [credential],
  };
}

export function readPresentation(presentation: unknown): Shown {
  const read = parseDocument('presentation', presentationShape, checkedDocument(presentation));
  const { proof, ...document } = read.verifiableCredential;
  const derived = readDerivedProof(proof.proofValue);
  if (!derived)
    throw malformed(
      'The proof must be a derived one, with a pseudonym. Never send the credential as it was issued.',
    );
  const pseudonym = nameOf(derived.pseudonym);
  if ((read.subject_pseudonym ?? pseudonym) !== pseudonym)
    throw malformed('subject_pseudonym is not the one in the proof.');
  return { document, proof, derived, binding: bindingIn(derived.presentationHeader), pseudonym };
}

export function nameOf(pseudonym: Uint8Array): string {
  return `u${Buffer.from(pseudonym).toString('base64url')}`;
}

function bindingIn(header: Uint8Array): Partial<Binding> {
  try {
    return bindingShape.parse(JSON.parse(new TextDecoder().decode(header)));
  } catch {
    return {};
  }
}
