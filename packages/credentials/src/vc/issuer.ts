import {
  didOf,
  formatInstant,
  HOUR,
  type Instant,
  type JsonObject,
  MINUTE,
  SECOND,
} from '@open-membership/core';
import type { IssuerKey, IssuerKeys } from '../issuer-keys.ts';
import type { StatusEntry } from '../pass.ts';
import { encodeList } from './bitstring.ts';
import { VC_CONTEXT_URL } from './context.ts';
import { type Binding, EDDSA, signCredential } from './data-integrity.ts';
import { multibaseOf, type PublishedKey, type Signer } from './keys.ts';
import { presentationOf, type Secured, signJwt } from './secured.ts';
import type { Slots } from './slots.ts';
import type { TrustedIssuer } from './trusted-issuer.ts';

export const FORMATS = [EDDSA, 'vc+jwt'] as const;
export type Format = (typeof FORMATS)[number];

/** An old copy cannot be passed off as the present list for longer than this. */
const LIST_LASTS = HOUR;
const LIST_TTL = 5 * MINUTE;
/** A list is kept for longer the more it takes to make, so that anyone may ask as often as they like. */
const REST = SECOND / 4;
const REST_PER_SLOT = 1;

/** Ourselves as an issuer: our keys, our signature and our status lists. */
export class Issuer implements TrustedIssuer {
  readonly terms: TrustedIssuer['terms'];
  readonly slots: Slots;
  /** Other proof forms add their keys here, to have them in the DID document. */
  readonly moreKeys: (() => Promise<PublishedKey[]>)[] = [];
  readonly #keys: IssuerKeys;
  readonly #lists = new Map<string, { signed: Promise<Secured>; keepUntil: Instant }>();

  constructor(provider: string, keys: IssuerKeys, slots: Slots) {
    this.terms = { url: provider, did: didOf(provider) };
    this.#keys = keys;
    this.slots = slots;
  }

  async keyNamed(name: string): Promise<PublishedKey | undefined> {
    return (await this.#publishedKeys()).find((key) => key.name === name);
  }

  async isRevoked(status: StatusEntry, now: Instant): Promise<boolean> {
    return (await this.slots.standingOf(status, now)) === undefined;
  }

  async didDocument(): Promise<JsonObject> {
    const { did } = this.terms;
    const methods = (await this.#publishedKeys()).map(({ name, jwk, multibase }) => ({
      id: `${did}#${name}`,
      controller: did,
      ...(multibase
        ? { type: 'Multikey', publicKeyMultibase: multibase }
        : { type: 'JsonWebKey', publicKeyJwk: jwk }),
    }));
    const ids = methods.map(({ id }) => id);
    return {
      '@context': [
        'https://www.w3.org/ns/did/v1',
        'https://w3id.org/security/multikey/v1',
        'https://w3id.org/security/jwk/v1',
      ],
      id: did,
      verificationMethod: methods,
      assertionMethod: ids,
      authentication: ids,
    };
  }

  sign(credential: JsonObject, format: Format): Promise<Secured> {
    return format === EDDSA
      ? signCredential(credential, this.#signer(this.#keys.ed25519))
      : signJwt('vc', credential, this.#signer(this.#keys.es256));
  }

  /** A credential of ours, presented by ourselves. */
  present(credential: Secured, { challenge, domain }: Binding): Promise<string> {
    const presentation = { ...presentationOf(this.terms.did, credential), nonce: challenge, aud: domain };
    return signJwt('vp', presentation, this.#signer(this.#keys.es256));
  }

  statusList(list: number, format: Format): Promise<Secured> {
    const name = `${list} ${format}`;
    const kept = this.#lists.get(name);
    if (kept && Date.now() < kept.keepUntil) return kept.signed;
    let rest = REST;
    const making = {
      keepUntil: Infinity,
      signed: this.slots
        .survey(list, Date.now())
        .then(({ revoked, read }) => {
          rest += read * REST_PER_SLOT;
          return this.#signList(list, revoked, format, Date.now());
        })
        .finally(() => {
          making.keepUntil = Date.now() + rest;
        }),
    };
    this.#lists.set(name, making);
    return making.signed;
  }

  #signList(list: number, revoked: number[], format: Format, now: Instant): Promise<Secured> {
    const id = this.slots.urlOf(list);
    const encodedList = encodeList(revoked);
    const credential = {
      '@context': [VC_CONTEXT_URL],
      id,
      type: ['VerifiableCredential', 'BitstringStatusListCredential'],
      issuer: this.terms.did,
      validFrom: formatInstant(now),
      validUntil: formatInstant(now + LIST_LASTS),
      credentialSubject: {
        id: `${id}#list`,
        type: 'BitstringStatusList',
        statusPurpose: 'revocation',
        encodedList,
        ttl: LIST_TTL,
      },
    };
    return this.sign(credential, format);
  }

  #signer(keys: IssuerKey[]): Signer {
    const [{ name, privateKey }] = keys as [IssuerKey];
    return { id: `${this.terms.did}#${name}`, privateKey };
  }

  async #publishedKeys(): Promise<PublishedKey[]> {
    const published = ({ name, publicJwk }: IssuerKey): PublishedKey => ({ name, jwk: publicJwk });
    const multikeys = this.#keys.ed25519
      .map(published)
      .map(async (key) => ({ ...key, multibase: await multibaseOf(key) }));
    return [
      ...(await Promise.all(multikeys)),
      ...this.#keys.es256.map(published),
      ...(await Promise.all(this.moreKeys.map((keys) => keys()))).flat(),
    ];
  }
}
