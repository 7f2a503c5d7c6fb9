import { createHmac } from 'node:crypto';
import {
  hashSecret,
  type Member,
  type MemberFacts,
  type Store,
  type TokenHolder,
} from '@open-membership/store';
import type { Keyring } from './keyring.ts';
import type { CurrentKeys } from './live-keyring.ts';

/** 160 bits in hexadecimal, which survives an app that encodes a URL twice. */
const TOKEN_LENGTH = 40;

/**
 * The secret in a member's feed URL. It is derived from a key, the member and a generation, so it
 * can be shown again although the database holds only its hash. It only ever reads.
 */
export class FeedTokens {
  readonly #store: Store;
  readonly #keys: CurrentKeys;

  constructor(store: Store, keys: CurrentKeys) {
    this.#store = store;
    this.#keys = keys;
  }

  async tokenOf(member: Member): Promise<string> {
    const version = member.tokenKeyVersion ?? (await this.#recordToken(member));
    const token = derive(this.#keys(), member, version);
    if (token === undefined) throw new Error(`The key file has no secret of version ${version}.`);
    return token;
  }

  holderOf(token: string): Promise<MemberFacts | undefined> {
    return this.#store.members.factsByTokenHash(hashSecret(token));
  }

  /** Answers the version that was recorded first, which during a rotation need not be ours. */
  async #recordToken(member: Member): Promise<number> {
    const { members } = this.#store;
    const [{ version }] = this.#keys().secrets;
    await members.recordToken(member, hashSecret(derive(this.#keys(), member, version) as string), version);
    return (await members.get(member.id))?.tokenKeyVersion ?? version;
  }
}

/** Whether these keys are the ones that made the member's token. */
export function madeTokenOf(keyring: Keyring, member: TokenHolder): boolean {
  const token = derive(keyring, member, member.tokenKeyVersion);
  return token !== undefined && hashSecret(token) === member.tokenHash;
}

function derive(
  { secrets }: Keyring,
  { id, tokenGeneration }: TokenHolder,
  version: number | null,
): string | undefined {
  const key = secrets.find((candidate) => candidate.version === version);
  if (!key) return undefined;
  return createHmac('sha256', Buffer.from(key.secret, 'base64url'))
    .update(`feed-token ${id} ${tokenGeneration}`)
    .digest('hex')
    .slice(0, TOKEN_LENGTH);
}
