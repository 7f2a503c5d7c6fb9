import { commit, type ProverSecret } from '../signatures.ts';

/**
 * Plain data, to be stored as a secret and carried to the member's other apps: their pseudonyms follow from it.
 * Make one for each membership, since issuers could compare its commitment.
 */
export interface HolderSecret {
  /** The only part that is ever sent. In base64url. */
  commitment: string;
  /** In hex. */
  proverNym: string;
  proverBlind: string;
}

export async function createSecret(): Promise<HolderSecret> {
  const { commitment, proverNym, proverBlind } = await commit();
  return {
    commitment: Buffer.from(commitment).toString('base64url'),
    proverNym: proverNym.toString(16),
    proverBlind: proverBlind.toString(16),
  };
}

export function proverOf({ proverNym, proverBlind }: HolderSecret): ProverSecret {
  return { proverNym: BigInt(`0x${proverNym}`), proverBlind: BigInt(`0x${proverBlind}`) };
}
