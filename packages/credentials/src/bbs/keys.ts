import type { PublishedKey } from '../vc/keys.ts';

// The library brings the curve with it, so it waits until a key is needed.
const multikey = (): Promise<typeof import('@digitalbazaar/bls12-381-multikey')> =>
  import('@digitalbazaar/bls12-381-multikey');

/** How the multibase of every BLS12-381 G2 key starts. */
const BLS_PREFIX = 'zUC';

export interface SigningKey extends PublishedKey {
  secretKey: Uint8Array;
  publicKey: Uint8Array;
}

export async function signingKeyFrom(name: string, seed: Uint8Array): Promise<SigningKey> {
  const { generateBbsKeyPair, ALGORITHMS } = await multikey();
  const pair = await generateBbsKeyPair({ algorithm: ALGORITHMS.BBS_BLS12381_SHA256, seed });
  return { name, multibase: pair.publicKeyMultibase, secretKey: pair.secretKey, publicKey: pair.publicKey };
}

/** Undefined for a key of any other kind. */
export async function publicKeyOf(key: PublishedKey | undefined): Promise<Uint8Array | undefined> {
  if (!key?.multibase?.startsWith(BLS_PREFIX)) return undefined;
  const { from } = await multikey();
  return from({ type: 'Multikey', publicKeyMultibase: key.multibase }).then(
    ({ publicKey }) => publicKey,
    () => undefined,
  );
}
