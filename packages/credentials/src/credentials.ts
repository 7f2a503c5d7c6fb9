import { type Log, shortDigest } from '@open-membership/core';
import type { Sealer, Store } from '@open-membership/store';
import { AccessTokens } from './access-tokens.ts';
import { FeedTokens, madeTokenOf } from './feed-tokens.ts';
import { IssuerKeys } from './issuer-keys.ts';
import { createKeyring, KeyringError, readKeyring } from './keyring.ts';
import { followKeyring } from './live-keyring.ts';
import { RefreshTokens } from './refresh-tokens.ts';
import { createSealer } from './sealer.ts';

export interface Credentials {
  feedTokens: FeedTokens;
  accessTokens: AccessTokens;
  refreshTokens: RefreshTokens;
  issuerKeys: IssuerKeys;
  sealer: Sealer;
}

/** Creates the key file on first use. Refuses keys that did not make members' tokens, or are not the other nodes'. */
export async function openCredentials(
  provider: string,
  keyFile: string,
  store: Store,
  log?: Log,
): Promise<Credentials> {
  const member = await store.members.anyWithToken();
  const keyring = (await readKeyring(keyFile)) ?? (member ? undefined : await createKeyring(keyFile));
  if (!keyring || (member && !madeTokenOf(keyring, member))) {
    throw new KeyringError(
      `The database has members whose feed URLs were made with keys that are not in ${keyFile}. Put the original key file there.`,
    );
  }
  // No rotation drops the first secret, so it names a key file for good.
  const first = keyring.secrets.find(({ version }) => version === 1);
  if (!(await store.locks.agree('keys', shortDigest(`key file ${first?.secret}`)))) {
    throw new KeyringError(
      `Another process is using this database with other keys than those in ${keyFile}. Put a copy of its key file there.`,
    );
  }
  const keys = followKeyring(keyFile, keyring, log);
  return {
    feedTokens: new FeedTokens(store, keys),
    accessTokens: new AccessTokens(provider, keys),
    refreshTokens: new RefreshTokens(store),
    issuerKeys: new IssuerKeys(keys),
    sealer: createSealer(keys),
  };
}
