import { constants, getPriority, setPriority } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { offlineLoader } from '../vc/context.ts';
import { drawHmacKey } from './labels.ts';
import { type DerivedProof, scalarFrom } from './proof-values.ts';
import { openCommitment, scalarsOf } from './signatures.ts';
import { isDerivedValid, signBase } from './suite.ts';

// What runs on the BBS thread. It has no database and no log.

const documentLoader = offlineLoader();

/** Where cores are short, feeds then get three parts in four. */
const NICENESS = 5;

// Only Linux has a priority for each thread. Elsewhere this would slow the whole process.
if (process.platform === 'linux' && !isMainThread) {
  try {
    setPriority(Math.min(getPriority() + NICENESS, constants.priority.PRIORITY_LOW));
  } catch {
    // A sandbox may forbid it, and the thread works as well without.
  }
}

/** Gives the base proof's value, or undefined where the commitment is unsound. */
export async function issue(task: {
  document: object;
  proof: object;
  mandatoryPointers: string[];
  secretKey: Uint8Array;
  publicKey: Uint8Array;
  commitment: Uint8Array;
  entropy: string;
}): Promise<string | undefined> {
  const { document, proof, mandatoryPointers, secretKey, publicKey } = task;
  const commitment = openCommitment(task.commitment);
  if (!commitment) return undefined;
  const [entropy] = scalarsOf([task.entropy]) as [bigint];
  return signBase(
    { document, proof, documentLoader },
    { mandatoryPointers, hmacKey: await drawHmacKey(document, documentLoader) },
    { keyPair: { secretKey: scalarFrom(secretKey), publicKey }, commitment, entropy },
  );
}

export function verify(task: {
  document: object;
  proof: object;
  derived: DerivedProof;
  publicKey: Uint8Array;
  nymDomain: string;
}): Promise<boolean> {
  const { document, proof, derived, ...expected } = task;
  // JSON-LD throws for a term that no context defines.
  return isDerivedValid({ document, proof, documentLoader }, derived, expected).catch(() => false);
}
