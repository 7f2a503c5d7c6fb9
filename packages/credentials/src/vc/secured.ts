import {
  asList,
  CLOCK_TOLERANCE,
  type Instant,
  isJsonObject,
  type JsonObject,
  SECOND,
} from '@open-membership/core';
import { decodeJwt, decodeProtectedHeader, jwtVerify, SignJWT } from 'jose';
import { z } from 'zod';
import { VC_CONTEXT_URL } from './context.ts';
import { type Binding, EDDSA, isCredentialSigned, isPresentationSigned } from './data-integrity.ts';
import { jwkOf, type PublishedKey, type Signer } from './keys.ts';
import { checkedDocument, malformed, parseDocument } from './limits.ts';

/** A document with a Data Integrity proof, or a JWT as VC-JOSE has it. */
export type Secured = JsonObject | string;
type Kind = 'vc' | 'vp';

/** A secured document that has been read within our limits, and is not yet to be believed. */
export interface Unverified extends Partial<Binding> {
  document: JsonObject;
  keyId: string;
  isSignedBy(owner: string, key: PublishedKey, now: Instant): Promise<boolean>;
}

const ENVELOPE = 'data:application/vc+jwt,';

/** One value, or a list of one. */
export function single<Shape extends z.ZodType>(shape: Shape): z.ZodType<z.output<Shape>> {
  return z.preprocess((value) => (Array.isArray(value) && value.length === 1 ? value[0] : value), shape);
}

const proven = z.object({
  proof: single(
    z.object({
      cryptosuite: z.literal(EDDSA),
      verificationMethod: z.string(),
      challenge: z.string().optional(),
      domain: single(z.string()).optional(),
    }),
  ),
});

export function unwrap(kind: Kind, secured: unknown): Unverified {
  if (typeof secured === 'string') return unwrapJwt(kind, secured);
  const id =
    isJsonObject(secured) && asList(secured.type).includes('EnvelopedVerifiableCredential') && secured.id;
  if (typeof id === 'string' && id.startsWith(ENVELOPE)) return unwrapJwt(kind, id.slice(ENVELOPE.length));
  const document = checkedDocument(secured);
  const { proof } = parseDocument(kind === 'vc' ? 'credential' : 'presentation', proven, document);
  const { verificationMethod: keyId, challenge = '', domain = '' } = proof;
  return {
    document,
    keyId,
    challenge,
    domain,
    isSignedBy: (owner, key, now) =>
      (kind === 'vc'
        ? isCredentialSigned(document, { owner, keyId, key }, now)
        : isPresentationSigned(document, { owner, keyId, key }, { challenge, domain }, now)
      ).catch(() => false),
  };
}

function unwrapJwt(kind: Kind, jwt: string): Unverified {
  const { kid, payload } = decode(jwt);
  if (kid !== undefined && typeof kid !== 'string') throw malformed("A JWT's kid must be text.");
  const document = checkedDocument(payload);
  const [domain, ...otherDomains] = asList(document.aud);
  // The type keeps an access token, which the same key signs, from passing as one of these.
  const expected = { typ: `${kind}+jwt`, algorithms: ['ES256', 'EdDSA', 'Ed25519'] };
  return {
    document,
    keyId: String(kid),
    challenge: typeof document.nonce === 'string' ? document.nonce : undefined,
    domain: typeof domain === 'string' && otherDomains.length === 0 ? domain : undefined,
    isSignedBy: (_owner, key, now) =>
      jwkOf(key)
        .then((jwk) =>
          jwtVerify(jwt, jwk, {
            ...expected,
            currentDate: new Date(now),
            clockTolerance: CLOCK_TOLERANCE / SECOND,
          }),
        )
        .then(
          () => true,
          () => false,
        ),
  };
}

function decode(jwt: string): { kid: unknown; payload: unknown } {
  try {
    return { kid: decodeProtectedHeader(jwt).kid, payload: decodeJwt(jwt) };
  } catch {
    throw malformed('A credential or presentation that is text must be a JWT.');
  }
}

export function signJwt(kind: Kind, document: JsonObject, { id, privateKey }: Signer): Promise<string> {
  const alg = privateKey.asymmetricKeyType === 'ec' ? 'ES256' : 'EdDSA';
  return new SignJWT(document)
    .setProtectedHeader({ alg, typ: `${kind}+jwt`, cty: kind, kid: id })
    .sign(privateKey);
}

/** Unsigned. Without a credential it proves only that the holder has their key. */
export function presentationOf(holder: string, credential?: Secured): JsonObject {
  const enclosed =
    typeof credential === 'string'
      ? { '@context': VC_CONTEXT_URL, id: ENVELOPE + credential, type: 'EnvelopedVerifiableCredential' }
      : credential;
  return {
    '@context': [VC_CONTEXT_URL],
    type: ['VerifiablePresentation'],
    holder,
    ...(enclosed && { verifiableCredential: [enclosed] }),
  };
}
