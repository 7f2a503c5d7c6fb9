// The subscriber's side of OM-VC-SD. It works on the calling thread, for some tenths of a second at a time.

export { checkCredential, UnfitCredential } from './credential.ts';
export { derivePresentation, type GroupDisclosure, type Held, pseudonymAt } from './derive.ts';
export {
  nextRenewal,
  obtainPseudonymousCredential,
  type PseudonymWishes,
  presentPseudonym,
} from './requests.ts';
export { createSecret, type HolderSecret } from './secret.ts';
