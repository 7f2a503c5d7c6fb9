import { decode, encode } from 'cborg';
import { bigIntDecoder, bigIntEncoder } from 'cborg/taglib';
import { z } from 'zod';
import type { Disclosure, Proof } from './proofs.ts';
import type { Signed } from './signatures.ts';

// The `proofValue` of bbs-2023 with the pseudonym feature: "u", then three bytes and CBOR in base64url.

export interface BaseProof extends Omit<Signed, 'messages'> {
  hmacKey: Uint8Array;
  mandatoryPointers: string[];
}

export interface DerivedProof extends Proof, Omit<Disclosure, 'nymDomain'> {
  /** From the number of a blank node in the shown document to its number in the signed one. */
  labelMap: Map<number, number>;
  mandatoryIndexes: number[];
  /** Only a hint, which the draft's vectors leave out. A verifier uses its own. */
  nymDomain?: string;
}

/** The third byte. We write the first of each, as the draft's text has it; its vectors have the second. */
const BASE = [0x06, 0x08] as const;
const DERIVED = [0x07, 0x09] as const;
const DERIVED_WITHOUT_PSEUDONYM = 0x03;

/** A verifier makes a generator for each, so a stranger must not choose the number freely. */
const MAX_MESSAGES = 128;

const anyBytes = z.instanceof(Uint8Array);
const bytes = (length: number): z.ZodType<Uint8Array> => anyBytes.refine((value) => value.length === length);
const index = z.int().min(0).max(MAX_MESSAGES);
const indexes = z.array(index).max(MAX_MESSAGES);
const scalar = z.union([z.bigint(), bytes(32).transform(scalarFrom)]);

/** Two nodes under one label would let a claim stand elsewhere than where it was signed. */
const labelMap = z.map(index, index).refine((labels) => new Set(labels.values()).size === labels.size);

const baseParts = z.tuple([bytes(80), bytes(64), bytes(96), bytes(32), z.array(z.string()), scalar]);
const derivedParts = z.preprocess(
  (parts) =>
    Array.isArray(parts) && parts.length === 7 ? [...parts.slice(0, 5), null, ...parts.slice(5)] : parts,
  z.tuple([anyBytes, labelMap, indexes, indexes, anyBytes, z.string().nullable(), bytes(48), index]),
);

export function scalarFrom(octets: Uint8Array): bigint {
  return BigInt(`0x${Buffer.from(octets).toString('hex')}`);
}

export function writeBaseProof(base: BaseProof): string {
  const { signature, header, publicKey, hmacKey, mandatoryPointers, entropy } = base;
  return write(BASE[0], [signature, header, publicKey, hmacKey, mandatoryPointers, entropy]);
}

export function readBaseProof(proofValue: string): BaseProof | undefined {
  const parts = baseParts.safeParse(read(BASE, proofValue)).data;
  if (!parts) return undefined;
  const [signature, header, publicKey, hmacKey, mandatoryPointers, entropy] = parts;
  return { signature, header, publicKey, hmacKey, mandatoryPointers, entropy };
}

export function writeDerivedProof(derived: Required<DerivedProof>): string {
  return write(DERIVED[0], [
    ...commonParts(derived),
    derived.nymDomain,
    derived.pseudonym,
    derived.messageCount,
  ]);
}

/** The same as the cryptosuite's library reads it, which knows no pseudonyms. */
export function writeWithoutPseudonym(derived: DerivedProof): string {
  return write(DERIVED_WITHOUT_PSEUDONYM, commonParts(derived));
}

export function readDerivedProof(proofValue: string): DerivedProof | undefined {
  const parts = derivedParts.safeParse(read(DERIVED, proofValue)).data;
  if (!parts) return undefined;
  const [
    proof,
    labelMap,
    mandatoryIndexes,
    selectiveIndexes,
    presentationHeader,
    domain,
    pseudonym,
    messageCount,
  ] = parts;
  const nymDomain = domain ?? undefined;
  return {
    proof,
    labelMap,
    mandatoryIndexes,
    selectiveIndexes,
    presentationHeader,
    nymDomain,
    pseudonym,
    messageCount,
  };
}

function commonParts(derived: DerivedProof): unknown[] {
  const { proof, labelMap, mandatoryIndexes, selectiveIndexes, presentationHeader } = derived;
  return [proof, labelMap, mandatoryIndexes, selectiveIndexes, presentationHeader];
}

function write(kind: number, parts: unknown[]): string {
  const cbor = encode(parts, { typeEncoders: { bigint: bigIntEncoder } });
  return `u${Buffer.concat([Uint8Array.of(0xd9, 0x5d, kind), cbor]).toString('base64url')}`;
}

function read(kinds: readonly number[], proofValue: string): unknown {
  const octets = new Uint8Array(Buffer.from(proofValue.slice(1), 'base64url'));
  if (proofValue[0] !== 'u' || octets[0] !== 0xd9 || octets[1] !== 0x5d || !kinds.includes(octets[2] ?? 0))
    return undefined;
  try {
    return decode(octets.subarray(3), { useMaps: true, tags: { 2: bigIntDecoder } });
  } catch {
    return undefined;
  }
}
