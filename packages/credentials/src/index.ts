export { ACCESS_TOKEN_SECONDS, type Grant, type Scope } from './access-tokens.ts';
export { type Credentials, openCredentials } from './credentials.ts';
export { madeTokenOf } from './feed-tokens.ts';
export {
  createKeyring,
  descendsFrom,
  flushFolder,
  type Keyring,
  KeyringError,
  parseKeyring,
  readKeyring,
  replaceKeyring,
} from './keyring.ts';
export { hasPreparedKeys, prepareKeys, retireKeys, rotateKeys } from './rotation.ts';
