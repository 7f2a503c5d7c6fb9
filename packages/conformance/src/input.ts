import type { RunOptions } from './context.ts';
import { CHECKS } from './registry.ts';
import { webUrl } from './urls.ts';

/** Why a run cannot start, if it cannot. It quotes neither the URL nor the token. */
export function inputFault({ feedUrl, token, only }: RunOptions): string | undefined {
  const url = webUrl(feedUrl);
  if (!url) return 'The feed URL must be a whole URL that starts with http:// or https://.';
  if (url.username || url.password)
    return "Give the public feed's URL, and a URL with a password as the token.";
  if (token !== undefined && !/^[!-~]+$/.test(token))
    return "The token must be a feed token, a member's feed URL or a bearer token, without spaces.";
  const unknown = only?.find((id) => !CHECKS.some((check) => check.id === id));
  return unknown === undefined ? undefined : `No check has the id "${unknown}".`;
}
