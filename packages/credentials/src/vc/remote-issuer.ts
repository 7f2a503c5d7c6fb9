import {
  type Instant,
  isJsonObject,
  type Log,
  messageOf,
  type OtherIssuer,
  Refusal,
} from '@open-membership/core';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { StatusEntry } from '../pass.ts';
import { decodeList, isSet } from './bitstring.ts';
import { identified, instant } from './claims.ts';
import { keysIn, type PublishedKey } from './keys.ts';
import { parseDocument } from './limits.ts';
import { Remembered } from './remembered.ts';
import { ask } from './request.ts';
import { single, unwrap } from './secured.ts';
import { requireSignature, type TrustedIssuer } from './trusted-issuer.ts';

const LISTS_KEPT = 64;

const listShape = z.object({
  id: z.string(),
  issuer: identified,
  validUntil: instant.optional(),
  credentialSubject: z.object({
    type: z.literal('BitstringStatusList'),
    statusPurpose: single(z.literal('revocation')),
    encodedList: z.string(),
  }),
});

interface StatusList {
  bits: Uint8Array;
  validUntil: Instant;
}

function originsOf({ url, keyUrls }: OtherIssuer): string[] {
  return [...new Set([url, ...keyUrls].map((each) => new URL(each).origin))];
}

export async function fetchKeys(terms: OtherIssuer, send?: typeof fetch): Promise<PublishedKey[]> {
  const documents = await Promise.all(
    terms.keyUrls.map((url) => ask(url, { origins: originsOf(terms), fetch: send })),
  );
  const keys = documents.filter(isJsonObject).flatMap(keysIn);
  if (keys.length === 0) throw new Error(`there are none in ${terms.keyUrls.join(' or ')}`);
  return keys;
}

/** Another issuer's keys and status lists. They are fetched only from the origins that the config gives it. */
export class RemoteIssuer implements TrustedIssuer {
  readonly terms: OtherIssuer;
  readonly #cacheFor: number;
  readonly #log: Log;
  readonly #fetch: typeof fetch | undefined;
  readonly #keys: Remembered<PublishedKey[]>;
  readonly #lists = new LRUCache<string, Remembered<StatusList>>({ max: LISTS_KEPT });
  #lastProblem: string | undefined;

  constructor(terms: OtherIssuer, cacheFor: number, log: Log, send?: typeof fetch) {
    this.terms = terms;
    this.#cacheFor = cacheFor;
    this.#log = log;
    this.#fetch = send;
    this.#keys = new Remembered(cacheFor, () => this.#reporting('keys', fetchKeys(terms, send)));
  }

  async keyNamed(name: string): Promise<PublishedKey | undefined> {
    const among = (keys: PublishedKey[]): PublishedKey | undefined => keys.find((key) => key.name === name);
    // The issuer may have rotated its keys since we last looked.
    return among(await this.#keys.get()) ?? among(await this.#keys.refresh());
  }

  async isRevoked({ list: url, index }: StatusEntry, now: Instant): Promise<boolean> {
    const remembered = this.#list(url);
    const list = await remembered.get();
    return isSet((list.validUntil > now ? list : await remembered.refresh()).bits, index);
  }

  /** Asks again although the one that we have may still be believed. What it gives reads one bit. */
  async latestList(url: string): Promise<(index: number) => boolean> {
    const { bits } = await this.#list(url).refresh();
    return (index) => isSet(bits, index);
  }

  #list(url: string): Remembered<StatusList> {
    const load = (): Promise<StatusList> => this.#reporting('status list', this.#loadList(url));
    const remembered = this.#lists.get(url) ?? new Remembered(this.#cacheFor, load);
    this.#lists.set(url, remembered);
    return remembered;
  }

  async #loadList(url: string): Promise<StatusList> {
    // A JWT is a hundred times cheaper to check.
    const headers = { accept: 'application/vc+jwt, application/vc;q=0.9, */*;q=0.1' };
    const signed = unwrap(
      'vc',
      await ask(url, { origins: originsOf(this.terms), headers, fetch: this.#fetch }),
    );
    const {
      id,
      issuer,
      validUntil = Infinity,
      credentialSubject,
    } = parseDocument('list', listShape, signed.document);
    if (id !== url) throw new Error('another list was sent');
    if (validUntil <= Date.now()) throw new Error('it has expired');
    await requireSignature(this, issuer, signed, Date.now());
    return { bits: decodeList(credentialSubject.encodedList), validUntil };
  }

  async #reporting<Value>(what: string, loading: Promise<Value>): Promise<Value> {
    try {
      const value = await loading;
      this.#lastProblem = undefined;
      return value;
    } catch (error) {
      const problem = `Cannot get the ${what} of ${this.terms.url}`;
      if (problem !== this.#lastProblem) this.#log.warn(`${problem}: ${messageOf(error)}`);
      this.#lastProblem = problem;
      throw new Refusal(
        'issuer_unavailable',
        `${problem}, so its credentials cannot be checked. Try again shortly.`,
      );
    }
  }
}
