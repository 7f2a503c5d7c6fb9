import {
  canonicalize,
  canonicalizeAndGroup,
  createHmac,
  type Hmac,
  hashCanonizedProof,
  hashMandatory,
  type LabelMapFactory,
  selectJsonLd,
  stripBlankNodePrefixes,
} from '@digitalbazaar/di-sd-primitives';
import { importUnexported } from './unexported.ts';

// A JSON-LD document as the N-Quads that bbs-2023 signs and shows.

export type Loader = (url: string) => Promise<unknown>;

/** How a document was cut up when it was signed. */
export interface Layout {
  hmacKey: Uint8Array;
  mandatoryPointers: string[];
}

const { createShuffledIdLabelMapFunction } = await importUnexported<{
  createShuffledIdLabelMapFunction(input: { hmac: Hmac }): LabelMapFactory;
}>('@digitalbazaar/bbs-2023-cryptosuite', './sdFunctions.js');

export async function labellerFor(hmacKey: Uint8Array): Promise<LabelMapFactory> {
  return createShuffledIdLabelMapFunction({ hmac: await createHmac({ key: hmacKey }) });
}

/** What must always be shown is hashed into the header. Each other statement is a message. */
export async function statementsOf(
  document: object,
  proof: object,
  { hmacKey, mandatoryPointers }: Layout,
  documentLoader: Loader,
): Promise<{ header: Uint8Array; messages: string[] }> {
  const options = { documentLoader };
  const { groups } = await canonicalizeAndGroup({
    document,
    labelMapFactoryFunction: await labellerFor(hmacKey),
    groups: { mandatory: mandatoryPointers },
    options,
  });
  const proofHash = await hashCanonizedProof({ document, proof, options });
  const { mandatoryHash } = await hashMandatory({ mandatory: [...groups.mandatory.matching.values()] });
  return {
    header: Uint8Array.of(...proofHash, ...mandatoryHash),
    messages: [...groups.mandatory.nonMatching.values()],
  };
}

export interface Selection {
  shown: object;
  /** All of them, shown or not. */
  messages: string[];
  labelMap: Map<number, number>;
  mandatoryIndexes: number[];
  selectiveIndexes: number[];
}

/** bbs-2023, "createDisclosureData", up to the proof. */
export async function select(
  document: object,
  { hmacKey, mandatoryPointers }: Layout,
  selectivePointers: string[],
  documentLoader: Loader,
): Promise<Selection> {
  const options = { documentLoader };
  const pointers = [...mandatoryPointers, ...selectivePointers];
  const { groups, labelMap } = await canonicalizeAndGroup({
    document,
    labelMapFactoryFunction: await labellerFor(hmacKey),
    groups: { mandatory: mandatoryPointers, combined: pointers },
    options,
  });
  const { mandatory, combined } = groups;
  const canonicalIdMap = new Map<string, string>();
  await canonicalize(combined.deskolemizedNQuads.join(''), {
    ...options,
    inputFormat: 'application/n-quads',
    canonicalIdMap,
  });
  const labels = [...stripBlankNodePrefixes(canonicalIdMap)].map(([input, canonical]): [number, number] => [
    Number(canonical.slice('c14n'.length)),
    Number(labelMap.get(input)?.slice('b'.length)),
  ]);
  return {
    shown: selectJsonLd({ document, pointers }),
    messages: [...mandatory.nonMatching.values()],
    labelMap: new Map(labels),
    mandatoryIndexes: positionsIn(combined.matching, mandatory.matching),
    selectiveIndexes: positionsIn(mandatory.nonMatching, combined.matching),
  };
}

function positionsIn(statements: Map<number, string>, wanted: Map<number, string>): number[] {
  return [...statements.keys()].flatMap((index, position) => (wanted.has(index) ? [position] : []));
}
