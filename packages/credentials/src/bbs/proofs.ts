import { BLIND_GENERATORS, bbs, ciphersuite, generatorsFor, type Point, SUITE, utf8 } from './primitives.ts';
import { allGenerators, nymSecretOf, type ProverSecret, type Signed, scalarsOf } from './signatures.ts';

// Proofs of a blind signature that show a pseudonym. The library's own HiddenPidProofGenWithPseudonym
// blinds the pseudonym with the wrong random scalar, so its steps are composed here.

/** Whom a proof is for, and what it shows. */
export interface Disclosure {
  /** Each domain sees another pseudonym. */
  nymDomain: string;
  presentationHeader: Uint8Array;
  /** Of the messages that are shown, in rising order. */
  selectiveIndexes: number[];
}

export interface Proof {
  proof: Uint8Array;
  pseudonym: Uint8Array;
  /** How many messages were signed, shown or not. */
  messageCount: number;
}

export type RandomScalars = (count: number) => Promise<bigint[]>;

const secureScalars: RandomScalars = (count) => bbs.calculate_random_scalars({ ciphersuite, count });

/** Besides one for each hidden message. */
const FIXED_RANDOM_SCALARS = 5;
const FIXED_PROOF_BYTES = 3 * 48 + 4 * 32;
const SCALAR_BYTES = 32;

export async function prove(
  signed: Signed,
  secret: ProverSecret,
  { nymDomain, presentationHeader, selectiveIndexes }: Disclosure,
  randomScalars: RandomScalars = secureScalars,
): Promise<Proof> {
  const nymSecret = nymSecretOf(secret, signed.entropy);
  const messages = [...scalarsOf(signed.messages), secret.proverBlind, nymSecret];
  const hidden = [...messages.keys()].filter((index) => !selectiveIndexes.includes(index));
  const random_scalars = await randomScalars(FIXED_RANDOM_SCALARS + hidden.length);
  const signature_result = bbs.octets_to_signature({ ciphersuite, signature_octets: signed.signature });
  const init_res = bbs.ProofInit({
    ...SUITE,
    PK: signed.publicKey,
    signature_result,
    generators: allGenerators(signed.messages.length),
    random_scalars,
    header: signed.header,
    messages,
    undisclosed_indexes: hidden,
  });
  const domainPoint = pointOf(nymDomain);
  const pseudonym = domainPoint.multiply(nymSecret);
  const challenge = bbs.ProofWithPseudonymChallengeCalculate({
    ...SUITE,
    init_res,
    pseudonym_init_res: [pseudonym, domainPoint, domainPoint.multiply(random_scalars.at(-1) as bigint)],
    disclosed_indexes: selectiveIndexes,
    disclosed_messages: selectiveIndexes.map((index) => messages[index]),
    ph: presentationHeader,
  });
  const proof = bbs.ProofFinalize({
    ciphersuite,
    init_res,
    challenge,
    e_value: signature_result[1],
    random_scalars,
    undisclosed_messages: hidden.map((index) => messages[index]),
  });
  return {
    proof,
    pseudonym: ciphersuite.point_to_octets_E1(pseudonym),
    messageCount: signed.messages.length,
  };
}

export function pseudonymFor(secret: ProverSecret, entropy: bigint, nymDomain: string): Uint8Array {
  return ciphersuite.point_to_octets_E1(pointOf(nymDomain).multiply(nymSecretOf(secret, entropy)));
}

function pointOf(nymDomain: string): Point {
  return ciphersuite.hash_to_curve_g1(utf8(nymDomain), SUITE.api_id);
}

/** `shown.messages` are those that `selectiveIndexes` name. */
export function isProven(
  claim: Proof & Disclosure,
  shown: Pick<Signed, 'publicKey' | 'header' | 'messages'>,
): boolean {
  if (!hidesTheSecret(claim) || shown.messages.length !== claim.selectiveIndexes.length) return false;
  try {
    const pseudonym = ciphersuite.octets_to_point_E1(claim.pseudonym);
    // A point has more than one encoding, and each would count as another person.
    if (Buffer.compare(ciphersuite.point_to_octets_E1(pseudonym), claim.pseudonym) !== 0) return false;
    if (pseudonym.equals(ciphersuite.Identity_E1)) return false;
    return bbs.CoreProofVerifyWithPseudonym({
      ...SUITE,
      PK: shown.publicKey,
      proof: claim.proof,
      pseudonym,
      verifier_id: utf8(claim.nymDomain),
      generators: generatorsFor(claim.messageCount),
      blind_generators: BLIND_GENERATORS,
      header: shown.header,
      ph: claim.presentationHeader,
      disclosed_messages: scalarsOf(shown.messages),
      disclosed_indexes: claim.selectiveIndexes,
    });
  } catch {
    // The library throws for bytes that are no point or scalar.
    return false;
  }
}

/** The library takes the last hidden message for the secret, without checking that the indexes leave it so. */
function hidesTheSecret({ proof, messageCount, selectiveIndexes }: Proof & Disclosure): boolean {
  const hiddenCount = messageCount - selectiveIndexes.length + BLIND_GENERATORS.length;
  return (
    selectiveIndexes.every((index, at) => index < messageCount && index > (selectiveIndexes[at - 1] ?? -1)) &&
    proof.length === FIXED_PROOF_BYTES + hiddenCount * SCALAR_BYTES
  );
}
