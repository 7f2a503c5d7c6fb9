// Its libraries are heavy. Outside this folder, import its types, or load it where the feature is on.

export { type Claims, credentialOf, readClaims } from './claims.ts';
export { discover } from './discovery.ts';
export {
  createHolder,
  createPresentation,
  type Holder,
  obtainCredential,
  presentCredential,
  redeemGiftAsCredential,
} from './holder.ts';
export type { Application } from './issuance.ts';
export type { Format } from './issuer.ts';
export { openVerifiableCredentials, type VerifiableCredentials } from './open.ts';
export { fetchKeys, RemoteIssuer } from './remote-issuer.ts';
export { RemoteFailure } from './request.ts';
export { type Secured, unwrap } from './secured.ts';
export { requireSignature } from './trusted-issuer.ts';
