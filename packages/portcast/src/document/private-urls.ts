import { createHash } from 'node:crypto';
import { publicFormOf, withoutPasswords } from '@open-membership/core';

const DIGEST_PREFIX = 'open-membership:private-url:';

/** What may be written for a URL: itself if it is public, else itself less the secret, else a digest. */
export function writableUrl(url: string): string {
  return publicFormOf(url) ?? digestOf(url);
}

/** A valid `platformRefs` entry. Passwords stay out of it, since they could be guessed against it. */
export function digestOf(url: string): string {
  return DIGEST_PREFIX + createHash('sha256').update(withoutPasswords(url)).digest('hex').slice(0, 32);
}

export function isDigest(text: string): boolean {
  return text.startsWith(DIGEST_PREFIX);
}
