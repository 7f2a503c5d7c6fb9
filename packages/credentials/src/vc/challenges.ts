import { randomUUID } from 'node:crypto';
import { type Instant, MINUTE, Refusal, SECOND } from '@open-membership/core';
import type { Records, Sealer } from '@open-membership/store';
import type { Binding } from './data-integrity.ts';

const CHALLENGE_LASTS = 5 * MINUTE;
const PURPOSE = 'challenge';

/** A challenge is sealed and not stored, so that asking for one costs us nothing. Only spending one writes. */
export class Challenges {
  readonly #provider: string;
  readonly #sealer: Sealer;
  readonly #store: Records;

  constructor(provider: string, sealer: Sealer, store: Records) {
    this.#provider = provider;
    this.#sealer = sealer;
    this.#store = store;
  }

  offer(now: Instant): Binding & { expires_in: number } {
    // The id is what is spent, since base64 has several spellings of the same sealed bytes.
    const challenge = this.#sealer.seal(PURPOSE, { id: randomUUID(), expiresAt: now + CHALLENGE_LASTS });
    return { challenge, domain: this.#provider, expires_in: CHALLENGE_LASTS / SECOND };
  }

  /** Cheap, so call it before any signature is checked. Call what it gives once they have all held. */
  check(
    { challenge = '', domain }: Partial<Binding>,
    now: Instant,
    expectedDomain = this.#provider,
  ): () => Promise<void> {
    if (domain !== expectedDomain)
      throw new Refusal('invalid_challenge', `This presentation was not made for ${expectedDomain}.`);
    const opened = this.#sealer.open<{ id: string; expiresAt: Instant }>(PURPOSE, challenge);
    if (!opened || opened.expiresAt <= now)
      throw new Refusal('invalid_challenge', 'The challenge is not ours, or has expired. Ask for a new one.');
    return async () => {
      if (!(await this.#store.nonces.spend(`challenge ${opened.id}`, opened.expiresAt, now)))
        throw new Refusal('invalid_challenge', 'The challenge has been used. Ask for a new one each time.');
    };
  }
}
