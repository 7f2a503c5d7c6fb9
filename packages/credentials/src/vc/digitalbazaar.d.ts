// These libraries ship no types. This declares what we call of them, and no more.

declare module '@digitalbazaar/credentials-context' {
  export const contexts: Map<string, object>;
}

declare module '@digitalbazaar/ed25519-multikey' {
  interface KeyPair {
    publicKeyMultibase: string;
  }
  export function from(key: object): Promise<KeyPair>;
  export function fromJwk(options: { jwk: object }): Promise<KeyPair>;
  export function toJwk(options: { keyPair: KeyPair }): Promise<{ kty: string; crv: string; x: string }>;
}

declare module '@digitalbazaar/eddsa-rdfc-2022-cryptosuite' {
  export const cryptosuite: object;
}

declare module '@digitalbazaar/data-integrity' {
  export class DataIntegrityProof {
    constructor(options: {
      cryptosuite: object;
      signer?: { id: string; algorithm: string; sign(input: { data: Uint8Array }): Promise<Uint8Array> };
      /** Null leaves `created` out. */
      date?: Date | null;
    });
  }
}

declare module '@digitalbazaar/vc' {
  import type { DataIntegrityProof } from '@digitalbazaar/data-integrity';

  type Document = Record<string, unknown>;
  interface Options {
    suite: DataIntegrityProof;
    documentLoader(url: string): Promise<{ contextUrl: null; documentUrl: string; document: object }>;
    now?: Date;
  }
  export function issue(options: Options & { credential: Document }): Promise<Document>;
  export function signPresentation(
    options: Options & { presentation: Document; challenge: string; domain: string },
  ): Promise<Document>;
  export function verifyCredential(
    options: Options & {
      credential: Document;
      controller: object;
      checkStatus(): Promise<{ verified: boolean }>;
    },
  ): Promise<{ verified: boolean }>;
  export function verify(
    options: Options & { presentation: Document; controller: object; challenge: string; domain: string },
  ): Promise<{ presentationResult?: { verified: boolean } }>;
}
