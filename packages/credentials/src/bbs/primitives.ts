import { importUnexported } from './unexported.ts';

// What we use of @digitalbazaar/bbs-signatures, under the names that it takes from the IETF drafts.

export interface Point {
  add(other: Point): Point;
  multiply(scalar: bigint): Point;
  equals(other: Point): boolean;
}

interface Ciphersuite {
  ciphersuite_id: string;
  Fr: { add(a: bigint, b: bigint): bigint; inv(a: bigint): bigint };
  Identity_E1: Point;
  hash_to_curve_g1(message: Uint8Array, dst: Uint8Array): Point;
  octets_to_point_E1(octets: Uint8Array): Point;
  point_to_octets_E1(point: Point): Uint8Array;
}

/** Each takes one object of named arguments, among them those in `SUITE`. */
type Operation<Result> = (input: Record<string, unknown>) => Result;

interface Primitives {
  getCiphersuite(name: string): Ciphersuite;
  Commit: Operation<Promise<[commitment: Uint8Array, proverBlind: bigint]>>;
  deserialize_and_validate_commit: Operation<Point>;
  calculate_B: Operation<{ B: Point }>;
  calculate_random_scalars: Operation<Promise<bigint[]>>;
  concatGenerators(...lists: Point[][]): Point[];
  create_generators: Operation<Point[]>;
  hash_to_scalar: Operation<bigint>;
  messages_to_scalars: Operation<bigint[]>;
  octets_to_signature: Operation<[A: Point, e: bigint]>;
  serialize: Operation<Uint8Array>;
  signature_to_octets: Operation<Uint8Array>;
  CoreVerify: Operation<boolean>;
  ProofInit: Operation<unknown>;
  ProofFinalize: Operation<Uint8Array>;
  ProofWithPseudonymChallengeCalculate: Operation<bigint>;
  CoreProofVerifyWithPseudonym: Operation<boolean>;
}

const MODULES = [
  'ciphersuites',
  'util',
  'core',
  'proof',
  'blind/commitment',
  'pseudonym/core',
  'pseudonym/proof',
];

export const bbs: Primitives = Object.assign(
  {},
  ...(await Promise.all(
    MODULES.map((name) => importUnexported<object>('@digitalbazaar/bbs-signatures', `./bbs/${name}.js`)),
  )),
);

export const ciphersuite = bbs.getCiphersuite('BLS12-381-SHA-256');
const API_ID = `${ciphersuite.ciphersuite_id}H2G_HM2S_PSEUDONYM_`;
export const SUITE = { ciphersuite, api_id: utf8(API_ID) };
export const HASH_TO_SCALAR_DST = utf8(`${API_ID}H2S_`);

/** The first carries the holder's blinding factor, the second the secret behind their pseudonyms. */
export const BLIND_GENERATORS = bbs.create_generators({
  ciphersuite,
  count: 2,
  api_id: utf8(`BLIND_${API_ID}`),
}) as [Point, Point];

let knownGenerators: Point[] = [];

/** Making them costs as much as a verification, and a shorter list is the start of a longer one. */
export function generatorsFor(messageCount: number): Point[] {
  const count = messageCount + 1;
  if (knownGenerators.length < count) knownGenerators = bbs.create_generators({ ...SUITE, count });
  return bbs.concatGenerators(knownGenerators.slice(0, count));
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}
