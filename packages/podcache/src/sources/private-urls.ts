import { mayHoldCredential } from '@open-membership/core';

/** The query does not count, since hosts sign the URLs of public files and feeds there too. */
export function isMembersUrl(url: string): boolean {
  return mayHoldCredential(url.replace(/[?#].*/s, ''));
}
