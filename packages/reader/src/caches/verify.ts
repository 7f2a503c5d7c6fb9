import { createHash } from 'node:crypto';
import type { Enclosure } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';
import type { Inspection } from '../reading/transfer.ts';

/** What someone says of a file. */
export interface Claim {
  /** Such as "the feed". */
  by: string;
  md5?: string;
  length?: number;
}

export function claimOfFeed({ podcache }: Enclosure): Claim {
  return { by: 'the feed', md5: podcache?.expectMd5, length: podcache?.expectLength };
}

/** Passes a file through, and at its end says how it differs from the first claim that it does not meet. */
export function comparedWith(claims: Claim[], onMismatch: (difference: string) => void): Inspection {
  return async function* (chunks) {
    const hash = claims.some(({ md5 }) => md5) ? createHash('md5') : undefined;
    let length = 0;
    for await (const chunk of chunks) {
      hash?.update(chunk);
      length += chunk.length;
      yield chunk;
    }
    const md5 = hash?.digest('hex');
    const difference = claims.map((claim) => differenceFrom(claim, length, md5)).find(Boolean);
    if (difference) onMismatch(difference);
  };
}

/** Fails where the file differs, and takes no more of it than was claimed. */
export function heldTo(claims: Claim[]): Inspection {
  async function* noLonger(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
    let received = 0;
    for await (const chunk of chunks) {
      received += chunk.length;
      const broken = claims.find(({ length = Infinity }) => received > length);
      if (broken) throw mismatch(`it is longer than the ${broken.length} bytes that ${broken.by} states`);
      yield chunk;
    }
  }
  const compared = comparedWith(claims, (difference) => {
    throw mismatch(difference);
  });
  return (chunks) => compared(noLonger(chunks));
}

export function mismatch(difference: string): ReaderError {
  return new ReaderError('bad_answer', `Its copy does not match: ${difference}.`);
}

function differenceFrom(claim: Claim, length: number, md5: string | undefined): string | undefined {
  if (claim.length !== undefined && claim.length !== length)
    return `it has ${length} bytes, and ${claim.by} states ${claim.length}`;
  if (claim.md5 !== undefined && claim.md5 !== md5)
    return `its MD5 digest is ${md5}, and ${claim.by} states ${claim.md5}`;
  return undefined;
}
