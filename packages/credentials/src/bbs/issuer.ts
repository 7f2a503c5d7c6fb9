import { type Choice, didOf, type Instant, type JsonObject, Refusal } from '@open-membership/core';
import type { IssuerKeys } from '../issuer-keys.ts';
import type { PublishedKey } from '../vc/keys.ts';
import { type SigningKey, signingKeyFrom } from './keys.ts';
import type { BbsThread } from './pool.ts';
import { commonCredentialOf, MANDATORY_POINTERS, proofOptionsOf } from './profile.ts';
import { validityAt } from './validity.ts';

/** Signs credentials over a secret that it never learns, with one key for everyone. */
export class BlindIssuer {
  readonly #provider: string;
  readonly #keys: IssuerKeys;
  readonly #thread: BbsThread;
  readonly #byVersion = new Map<number, Promise<SigningKey>>();

  constructor(provider: string, keys: IssuerKeys, thread: BbsThread) {
    this.#provider = provider;
    this.#keys = keys;
    this.#thread = thread;
  }

  async publishedKeys(): Promise<PublishedKey[]> {
    return (await this.#signingKeys()).map(({ name, multibase }) => ({ name, multibase }));
  }

  async issue(
    { held: { holding }, bundle }: Choice,
    { commitment, entropy }: { commitment: Uint8Array; entropy: string },
    now: Instant,
  ): Promise<{ credential: JsonObject; validUntil: Instant }> {
    const [{ name, secretKey, publicKey }] = (await this.#signingKeys()) as [SigningKey];
    const issuer = didOf(this.#provider);
    const validity = validityAt(now);
    const document = commonCredentialOf({
      issuer,
      publisher: this.#provider,
      tier: holding.tier,
      group: holding.group === undefined ? undefined : { id: holding.group, orgId: holding.orgId },
      audience: bundle?.audience,
      bundleId: bundle?.id,
      ...validity,
    });
    const proof = proofOptionsOf(`${issuer}#${name}`);
    const proofValue = await this.#thread.run('issue', {
      document,
      proof,
      mandatoryPointers: MANDATORY_POINTERS,
      secretKey,
      publicKey,
      commitment,
      entropy,
    });
    if (proofValue === undefined)
      throw new Refusal('invalid_request', 'The commitment must be to one secret, with a proof that holds.');
    return { credential: { ...document, proof: { ...proof, proofValue } }, validUntil: validity.validUntil };
  }

  /** The first is in use. */
  #signingKeys(): Promise<SigningKey[]> {
    const keys = this.#keys.seeds('bbs').map(({ version, seed }) => {
      const key = this.#byVersion.get(version) ?? signingKeyFrom(`bbs-${version}`, new Uint8Array(seed));
      this.#byVersion.set(version, key);
      return key;
    });
    return Promise.all(keys);
  }
}
