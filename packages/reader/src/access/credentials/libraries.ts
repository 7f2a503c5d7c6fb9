import { messageOf } from '@open-membership/core';
import { ReaderError, type ReaderErrorCode } from '../../public/error.ts';
import { fitToShow } from '../../publisher/http.ts';

// They are heavy, and most subscribers hold no credential.

export function loadVc(): Promise<typeof import('@open-membership/credentials/vc')> {
  return import('@open-membership/credentials/vc');
}

export function loadBbs(): Promise<typeof import('@open-membership/credentials/bbs/holder')> {
  return import('@open-membership/credentials/bbs/holder');
}

/** They throw errors of many kinds for a credential or a key that is not as it should be. */
export async function explaining<Result>(
  code: ReaderErrorCode,
  problem: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof ReaderError) throw error;
    throw new ReaderError(code, `${problem} ${fitToShow(messageOf(error))}`);
  }
}
