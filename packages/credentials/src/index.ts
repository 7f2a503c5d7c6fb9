export {
  type AnyGrant,
  type Grant,
  isPortcastScope,
  lifetimeOf,
  PORTCAST_SCOPES,
  SCOPES,
  type Scope,
} from './access-tokens.ts';
export { connectionByPassword, createAppPassword } from './app-passwords.ts';
export { connect, grantOf } from './connections.ts';
export { type Credentials, openCredentials } from './credentials.ts';
export { DPOP_ALGORITHMS, type Proof, ProofRefused, spendProof, verifyProof } from './dpop.ts';
export { madeTokenOf } from './feed-tokens.ts';
export {
  createKeyring,
  descendsFrom,
  flushFolder,
  type Keyring,
  parseKeyring,
  readKeyring,
  replaceKeyring,
} from './keyring.ts';
export type { Pass, PassGrant } from './pass.ts';
export { hasPreparedKeys, prepareKeys, retireKeys, rotateKeys } from './rotation.ts';
export { createSealer } from './sealer.ts';
