import { randomBytes } from 'node:crypto';
import {
  BLIND_GENERATORS,
  bbs,
  ciphersuite,
  generatorsFor,
  HASH_TO_SCALAR_DST,
  type Point,
  SUITE,
  utf8,
} from './primitives.ts';

// Blind BBS signatures over a secret that the signer never sees.

export interface KeyPair {
  secretKey: bigint;
  publicKey: Uint8Array;
}

/** What only the holder knows. */
export interface ProverSecret {
  proverNym: bigint;
  proverBlind: bigint;
}

/** A signature with all that it covers, but for the holder's secret. */
export interface Signed {
  publicKey: Uint8Array;
  signature: Uint8Array;
  header: Uint8Array;
  messages: string[];
  /** The signer's share of the secret behind the pseudonyms. */
  entropy: bigint;
}

/** The commitment hides the secret perfectly, and proves that its maker knows it. */
export async function commit(): Promise<ProverSecret & { commitment: Uint8Array }> {
  const messages = [new Uint8Array(randomBytes(32))];
  const [commitment, proverBlind] = await bbs.Commit({ ...SUITE, committed_messages: messages });
  const [proverNym] = bbs.messages_to_scalars({ ...SUITE, messages }) as [bigint];
  return { commitment, proverBlind, proverNym };
}

/** Undefined unless it is to exactly one secret, and its proof holds. */
export function openCommitment(commitment: Uint8Array): Point | undefined {
  // The library takes an empty one as "no secret", and the signer would then know every pseudonym.
  if (commitment.length === 0) return undefined;
  try {
    return bbs.deserialize_and_validate_commit({
      ...SUITE,
      commitment_with_proof: commitment,
      blind_generators: BLIND_GENERATORS,
    });
  } catch {
    return undefined;
  }
}

export function blindSign(
  { secretKey, publicKey }: KeyPair,
  commitment: Point,
  { header, messages, entropy }: Pick<Signed, 'header' | 'messages' | 'entropy'>,
): Uint8Array {
  const { Fr } = ciphersuite;
  const B = bbs
    .calculate_B({
      ...SUITE,
      PK: publicKey,
      generators: allGenerators(messages.length),
      header,
      messages: scalarsOf(messages),
    })
    .B.add(commitment)
    .add(BLIND_GENERATORS[1].multiply(entropy));
  const e = bbs.hash_to_scalar({
    ciphersuite,
    msg_octets: bbs.serialize({ ciphersuite, input_array: [secretKey, B] }),
    dst: HASH_TO_SCALAR_DST,
  });
  return bbs.signature_to_octets({ ciphersuite, signature: [B.multiply(Fr.inv(Fr.add(secretKey, e))), e] });
}

export function isSignedFor(signed: Signed, secret: ProverSecret): boolean {
  const { publicKey, signature, header, messages, entropy } = signed;
  return bbs.CoreVerify({
    ...SUITE,
    PK: publicKey,
    signature,
    header,
    generators: allGenerators(messages.length),
    messages: [...scalarsOf(messages), secret.proverBlind, nymSecretOf(secret, entropy)],
  });
}

export function nymSecretOf({ proverNym }: ProverSecret, entropy: bigint): bigint {
  return ciphersuite.Fr.add(proverNym, entropy);
}

export function allGenerators(messageCount: number): Point[] {
  return bbs.concatGenerators(generatorsFor(messageCount), BLIND_GENERATORS);
}

export function scalarsOf(messages: string[]): bigint[] {
  return bbs.messages_to_scalars({ ...SUITE, messages: messages.map(utf8) });
}
