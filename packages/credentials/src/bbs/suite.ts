import { createVerifyCryptosuite } from '@digitalbazaar/bbs-2023-cryptosuite';
import type { Point } from './primitives.ts';
import {
  type BaseProof,
  type DerivedProof,
  writeBaseProof,
  writeDerivedProof,
  writeWithoutPseudonym,
} from './proof-values.ts';
import { type Disclosure, isProven, prove, type RandomScalars } from './proofs.ts';
import { blindSign, isSignedFor, type KeyPair, type ProverSecret } from './signatures.ts';
import { type Layout, type Loader, select, statementsOf } from './statements.ts';

// The bbs-2023 cryptosuite with its pseudonym feature, for any JSON-LD document. The library ignores
// `featureOption`, so it only turns documents into statements here.

/** `proof` is without its `proofValue`, or it is ignored. */
export interface Secured {
  document: object;
  proof: object;
  documentLoader: Loader;
}

/** Gives the `proofValue` for the holder. */
export async function signBase(
  { document, proof, documentLoader }: Secured,
  layout: Layout,
  { keyPair, commitment, entropy }: { keyPair: KeyPair; commitment: Point; entropy: bigint },
): Promise<string> {
  const { header, messages } = await statementsOf(document, proof, layout, documentLoader);
  const signature = blindSign(keyPair, commitment, { header, messages, entropy });
  return writeBaseProof({ ...layout, signature, header, publicKey: keyPair.publicKey, entropy });
}

export async function isBaseValid(
  { document, proof, documentLoader }: Secured,
  base: BaseProof,
  secret: ProverSecret,
): Promise<boolean> {
  const { header, messages } = await statementsOf(document, proof, base, documentLoader);
  return Buffer.compare(header, base.header) === 0 && isSignedFor({ ...base, messages }, secret);
}

/** The part of the document that is shown, with its derived proof. */
export async function derive(
  { document, proof, documentLoader }: Secured,
  base: BaseProof,
  secret: ProverSecret,
  request: Omit<Disclosure, 'selectiveIndexes'> & { selectivePointers: string[] },
  randomScalars?: RandomScalars,
): Promise<object> {
  const { shown, messages, ...selection } = await select(
    document,
    base,
    request.selectivePointers,
    documentLoader,
  );
  const disclosure = { ...request, ...selection };
  const proven = await prove({ ...base, messages }, secret, disclosure, randomScalars);
  return { ...shown, proof: { ...proof, proofValue: writeDerivedProof({ ...disclosure, ...proven }) } };
}

export async function isDerivedValid(
  { document, proof, documentLoader }: Secured,
  derived: DerivedProof,
  { publicKey, nymDomain }: { publicKey: Uint8Array; nymDomain: string },
): Promise<boolean> {
  const cryptosuite = createVerifyCryptosuite();
  const { proofHash, mandatoryHash, nonMandatory } = await cryptosuite.createVerifyData({
    cryptosuite,
    document,
    proof: { ...proof, proofValue: writeWithoutPseudonym(derived) },
    documentLoader,
  });
  const header = Uint8Array.of(...proofHash, ...mandatoryHash);
  return isProven({ ...derived, nymDomain }, { publicKey, header, messages: nonMandatory });
}
