// These packages ship no types. This is what we call of them.

declare module '@digitalbazaar/di-sd-primitives' {
  export interface Hmac {
    sign(bytes: Uint8Array): Promise<Uint8Array>;
  }
  export type LabelMapFactory = (input: {
    canonicalIdMap: Map<string, string>;
  }) => Promise<Map<string, string>>;
  /** Statements by their place in the whole document. */
  interface Group {
    matching: Map<number, string>;
    nonMatching: Map<number, string>;
    deskolemizedNQuads: string[];
  }

  export function canonicalize(input: string | object, options: object): Promise<string>;
  export function canonicalizeAndGroup<Name extends string>(input: {
    document: object;
    labelMapFactoryFunction: LabelMapFactory;
    groups: Record<Name, string[]>;
    options: object;
  }): Promise<{ groups: Record<Name, Group>; labelMap: Map<string, string> }>;
  export function createHmac(input: { key: Uint8Array }): Promise<Hmac>;
  export function hashCanonizedProof(input: {
    document: object;
    proof: object;
    options: object;
  }): Promise<Uint8Array>;
  export function hashMandatory(input: { mandatory: string[] }): Promise<{ mandatoryHash: Uint8Array }>;
  export function selectJsonLd(input: { document: object; pointers: string[] }): object;
  export function stripBlankNodePrefixes(map: Map<string, string>): Map<string, string>;
}

declare module '@digitalbazaar/bbs-2023-cryptosuite' {
  export function createVerifyCryptosuite(): {
    createVerifyData(input: {
      cryptosuite: object;
      document: object;
      proof: object;
      documentLoader: unknown;
    }): Promise<{ proofHash: Uint8Array; mandatoryHash: Uint8Array; nonMandatory: string[] }>;
  };
}

declare module '@digitalbazaar/bls12-381-multikey' {
  interface KeyPair {
    publicKeyMultibase: string;
    publicKey: Uint8Array;
    secretKey: Uint8Array;
  }

  export const ALGORITHMS: { BBS_BLS12381_SHA256: string };
  export function generateBbsKeyPair(input: { algorithm: string; seed: Uint8Array }): Promise<KeyPair>;
  export function from(key: object): Promise<Omit<KeyPair, 'secretKey'>>;
}
