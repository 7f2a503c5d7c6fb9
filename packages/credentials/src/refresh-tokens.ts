import { DAY, type Instant } from '@open-membership/core';
import {
  type Connection,
  hashSecret,
  newSecret,
  nowOrAfterOutage,
  type Records,
  type RefreshToken,
  type Store,
} from '@open-membership/store';
import { noteUse } from './connections.ts';

const LIFETIME = 180 * DAY;
/** A reader spends one an hour, so spent ones cannot be kept for their whole lifetime. */
const REUSE_NOTICED_FOR = 7 * DAY;

export interface Refreshable {
  connection: Connection;
  stored: RefreshToken;
}

/** Each refresh token works once and yields the next. A second use ends the connection (RFC 9700 §4.14.2). */
export class RefreshTokens {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  issue(
    connection: Connection,
    keyThumbprint: string | undefined,
    now: Instant,
    records: Records = this.#store,
  ): Promise<string> {
    return addToFamily(records, connection, keyThumbprint, now);
  }

  /** Looks without spending it, so that a refusal for other reasons does not cost the token. */
  async find(token: string, now: Instant): Promise<Refreshable | undefined> {
    const stored = await this.#store.refreshTokens.get(hashSecret(token));
    if (!stored || stored.expiresAt <= now) return undefined;
    const connection = await this.#store.connections.get(stored.family);
    return connection && { connection, stored };
  }

  /**
   * The next token, or undefined if this one was spent before. It is two steps on purpose. When the answer
   * to one commit is lost, nobody knows whether the old token or the next is the one that works.
   */
  async rotate(
    { connection, stored }: Refreshable,
    keyThumbprint: string | undefined,
    now: Instant,
  ): Promise<string | undefined> {
    const store = this.#store;
    if (stored.usedAt === null) {
      const next = await store.transaction(async (records) => {
        await noteUse(records, connection, now);
        return addToFamily(records, connection, keyThumbprint, now);
      });
      const wasUnspent = await nowOrAfterOutage(() =>
        store.refreshTokens.markUsed(stored.tokenHash, now, now + REUSE_NOTICED_FOR),
      );
      if (wasUnspent !== false) return next;
    }
    await store.transaction(({ connections }) => connections.end(connection.id));
    return undefined;
  }
}

async function addToFamily(
  records: Records,
  { id: family, memberId }: Connection,
  keyThumbprint: string | undefined,
  now: Instant,
): Promise<string> {
  const token = newSecret();
  await records.refreshTokens.create(
    {
      tokenHash: hashSecret(token),
      family,
      memberId,
      keyThumbprint: keyThumbprint ?? null,
      usedAt: null,
      expiresAt: now + LIFETIME,
    },
    now,
  );
  return token;
}
