import { messageOf } from '@open-membership/core';
import { readSmallText } from '../config/small-text.ts';
import { UsageError } from '../failures.ts';

/** Never from the command line, which other users of the machine can read. */
export async function givenToken({ tokenFile }: { tokenFile?: string }): Promise<string | undefined> {
  if (tokenFile === undefined) return process.env.OM_PORTCAST_TOKEN?.trim() || undefined;
  const text = await readSmallText(tokenFile).catch((cause) => {
    throw new UsageError(`Cannot read the token from ${tokenFile}: ${messageOf(cause)}`, { cause });
  });
  return text.trim();
}
