import {
  choiceAmong,
  DAY,
  type EntitlementPolicy,
  type Instant,
  type Publication,
  SECOND,
  type Vouchable,
  vouchablesIn,
} from '@open-membership/core';
import { hashSecret, type Member, type Membership } from '@open-membership/store';
import { type Claims, credentialOf } from './claims.ts';
import type { Format, Issuer } from './issuer.ts';
import type { Secured } from './secured.ts';

export interface Application {
  member: Member;
  memberships: Membership[];
  /** Of the app that asks. Disconnecting it revokes the credential. */
  connectionId: string;
  /** A DID whose key they have shown. */
  holder: string;
  format: Format;
  tier?: string;
  bundleId?: string;
}

/** Turns memberships into credentials. */
export class Issuance {
  readonly #publication: Publication;
  readonly #policy: EntitlementPolicy;
  readonly #issuer: Issuer;

  constructor(publication: Publication, policy: EntitlementPolicy, issuer: Issuer) {
    this.#publication = publication;
    this.#policy = policy;
    this.#issuer = issuer;
  }

  /** For a member's own app. A tier that is a bundle gives a bundle's credential. */
  async toHolder(
    application: Application,
    now: Instant,
  ): Promise<{ credential: Secured; validUntil: Instant }> {
    const { member, memberships, connectionId, holder, format, tier, bundleId } = application;
    const publication = this.#publication;
    const running = vouchablesIn(publication, this.#policy, memberships, now).filter(
      ({ holding }) => holding.state === 'active',
    );
    const { held, bundle } = choiceAmong(publication, running, { tier, bundleId });
    const { group, orgId, seatId } = held.holding;
    const kind = publication.catalog.groups.find(({ id }) => id === group)?.kind;
    const claims = {
      ...(await this.#claims(member, held, holder, connectionId, SECOND, now)),
      // A seat is nothing to the publishers of a bundle but a way to tell who it is.
      ...(bundle
        ? { audience: bundle.audience, bundleId: bundle.id }
        : group !== undefined && { group: { id: group, kind, orgId }, seatId }),
    };
    return {
      credential: await this.#issuer.sign(credentialOf(claims), format),
      validUntil: claims.validUntil,
    };
  }

  /** For one publisher of a bundle, to be presented by ourselves. Its dates are whole days, which many members share. */
  async toPublisher(
    member: Member,
    publisher: string,
    subject: string,
    held: Vouchable,
    bundleId: string,
    now: Instant,
  ): Promise<Claims> {
    return {
      ...(await this.#claims(member, held, subject, null, DAY, now)),
      audience: [publisher],
      bundleId,
    };
  }

  async #claims(
    { id: memberId, tokenGeneration }: Member,
    { membershipId, holding: { tier }, until }: Vouchable,
    subject: string,
    connectionId: string | null,
    precision: number,
    now: Instant,
  ): Promise<Claims> {
    const { terms, slots } = this.#issuer;
    const validUntil = Math.ceil(until / precision) * precision;
    const owner = {
      memberId,
      membershipId,
      tokenGeneration,
      connectionId,
      tier,
      holderDigest: hashSecret(subject),
    };
    return {
      issuer: terms.did,
      subject,
      publisher: terms.url,
      tier,
      validFrom: now - (now % precision),
      validUntil,
      status: await slots.entryFor({ ...owner, expiresAt: validUntil }, now),
    };
  }
}
