import { type Entitlement, type Instant, type Publication, Refusal } from '@open-membership/core';
import { z } from 'zod';
import type { Pass, StatusEntry } from '../pass.ts';
import { termsOf } from './admission.ts';
import type { Challenges } from './challenges.ts';
import { type Claims, identified, readClaims } from './claims.ts';
import type { Issuer } from './issuer.ts';
import { keyOfDid } from './keys.ts';
import { malformed, parseDocument } from './limits.ts';
import { single, type Unverified, unwrap } from './secured.ts';
import { isNameOf, requireSignature, type TrustedIssuer } from './trusted-issuer.ts';

const presentationShape = z.object({
  holder: identified,
  verifiableCredential: single(z.unknown()).optional(),
});

/** What a pass opens at present. */
export interface Standing {
  entitlement: Entitlement;
  /** Present where the credential is our own, and names a member's status. */
  memberId?: string;
}

/** Decides what credentials open here. The steps are public, so that each proof form makes the same checks. */
export class Verifier {
  readonly #publication: Publication;
  readonly #challenges: Challenges;
  readonly #own: Issuer | undefined;
  readonly #issuers: TrustedIssuer[];

  constructor(
    publication: Publication,
    challenges: Challenges,
    own: Issuer | undefined,
    others: TrustedIssuer[],
  ) {
    this.#publication = publication;
    this.#challenges = challenges;
    this.#own = own;
    this.#issuers = own ? [own, ...others] : others;
  }

  /** OM-VC 1.0: one credential in full, in a presentation that its subject has signed. */
  async verifyPresentation(presentation: unknown, now: Instant): Promise<Pass> {
    const signed = unwrap('vp', presentation);
    const spend = this.#challenges.check(signed, now);
    const { holder, credential, claims } = contentsOf(signed);
    const issuer = this.issuerNamed(claims.issuer);
    const terms = this.termsOf(issuer, claims, now);
    if (claims.subject !== holder)
      throw new Refusal('invalid_presentation', 'This credential was issued to someone else.');
    await requireHolder(signed, holder, now);
    await requireSignature(issuer, claims.issuer, credential, now);
    await this.requireUnrevoked(issuer, claims, now);
    await spend();
    return { ...terms, subject: holder };
  }

  /** A credential for us alone, which an aggregator presents itself so that its member gets a feed URL here. */
  async verifyDelivery(presentation: unknown, now: Instant): Promise<Pass & { status: StatusEntry }> {
    if (typeof presentation !== 'string') throw malformed('The presentation must be a JWT.');
    const signed = unwrap('vp', presentation);
    const spend = this.#challenges.check(signed, now);
    const { holder, credential, claims } = contentsOf(signed);
    const { subject, status, audience } = claims;
    const issuer = this.issuerNamed(claims.issuer);
    if (!issuer.terms.bundle) throw new Refusal('untrusted_issuer', 'This issuer is no aggregator of ours.');
    const terms = this.termsOf(issuer, claims, now);
    await requireSignature(issuer, holder, signed, now);
    if (subject === undefined || !status || audience?.length !== 1)
      throw malformed(
        'The credential must have a subject, a status, and this publisher as its only audience.',
      );
    await requireSignature(issuer, claims.issuer, credential, now);
    await this.requireUnrevoked(issuer, claims, now);
    await spend();
    return { ...terms, subject, status };
  }

  /** Gives the DID whose key signed it. */
  async verifyPossession(presentation: unknown, domain: string, now: Instant): Promise<string> {
    const signed = unwrap('vp', presentation);
    const spend = this.#challenges.check(signed, now, domain);
    const { holder, verifiableCredential } = parseDocument('proof', presentationShape, signed.document);
    if (verifiableCredential !== undefined) throw malformed('The proof must hold no credential.');
    await requireHolder(signed, holder, now);
    await spend();
    return holder;
  }

  issuerNamed(name: string): TrustedIssuer {
    const issuer = this.#issuers.find((each) => isNameOf(each, name));
    if (issuer) return issuer;
    throw new Refusal(
      'untrusted_issuer',
      'We take no credentials from this issuer. Discovery lists those that we do.',
    );
  }

  termsOf(issuer: TrustedIssuer, claims: Claims, now: Instant): Omit<Pass, 'subject'> {
    return termsOf(this.#publication.catalog, issuer, claims, now);
  }

  /** Only for claims whose signature has held, since it fetches the URL that they name. */
  async requireUnrevoked(issuer: TrustedIssuer, { status }: Claims, now: Instant): Promise<void> {
    if (status && (await issuer.isRevoked(status, now)))
      throw new Refusal(
        'credential_revoked',
        'This credential has been revoked. Ask its issuer for a new one.',
      );
  }

  /** Asked at each use of a token. Undefined once the pass has expired or been revoked, or its issuer dropped. */
  async standingOf(
    { issuer: url, tier, group, status, validUntil }: Pass,
    now: Instant,
  ): Promise<Standing | undefined> {
    const issuer = this.#issuers.find(({ terms }) => terms.url === url);
    if (!issuer || validUntil <= now) return undefined;
    if (status && issuer === this.#own) return this.#own.slots.standingOf(status, now);
    if (status && (await issuer.isRevoked(status, now))) return undefined;
    const aggregator = issuer.terms.bundle && url;
    return {
      entitlement: {
        state: 'active',
        holdings: [{ state: 'active', tier, group, aggregator, features: [] }],
      },
    };
  }
}

function contentsOf(presentation: Unverified): {
  holder: string;
  credential: Unverified;
  claims: Claims;
} {
  const { holder, verifiableCredential } = parseDocument(
    'presentation',
    presentationShape,
    presentation.document,
  );
  if (verifiableCredential === undefined || Array.isArray(verifiableCredential))
    throw malformed('The presentation must hold exactly one credential.');
  const credential = unwrap('vc', verifiableCredential);
  return { holder, credential, claims: readClaims(credential.document) };
}

async function requireHolder(signed: Unverified, holder: string, now: Instant): Promise<void> {
  const key = keyOfDid(holder);
  if (!key) throw new Refusal('invalid_presentation', 'The holder must be an Ed25519 did:key.');
  if (!(await signed.isSignedBy(holder, key, now)))
    throw new Refusal('invalid_presentation', "The presentation is not signed by its holder's key.");
}
