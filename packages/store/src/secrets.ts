import { hash, randomBytes } from 'node:crypto';

/** 192 random bits, in characters that no app will escape. */
export function newSecret(): string {
  return randomBytes(24).toString('hex');
}

/** The form in which a secret is stored. Ours are random, so a fast hash without salt is enough. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret, 'base64url');
}

/** For a secret that must be read back: encrypts it with a key that is not in the database. */
export interface Sealer {
  /** What was sealed for one `purpose` does not open for another. */
  seal(purpose: string, value: unknown): string;
  /** Undefined for anything that we did not seal, or sealed with a key that has since been retired. */
  open<Value>(purpose: string, sealed: string): Value | undefined;
  /** For what comes from our own database, where nobody could plant it: a retired key opens that too. */
  openStored<Value>(purpose: string, sealed: string): Value | undefined;
  /** For what is only compared, and could be guessed from a plain hash. It changes when the keys are rotated. */
  digest(purpose: string, text: string): string;
}
