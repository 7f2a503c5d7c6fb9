import { hasLogin } from '@open-membership/core';

/** Public feeds and files stand directly in these folders. One step deeper is a member's token. */
const MEMBERS_PATH = /\/(feed|media)\/om\/[^/.]+(\/|$)/i;
const SECRET_PARAMETER =
  /token|secret|passw|signature|credential|session|(^|[_.-]|api|access|feed|user)key$|^(auth|authorization|sig|jwt|pass|pwd|code)$/i;

export function isMembersUrl(url: string): boolean {
  return hasLogin(url) || MEMBERS_PATH.test(new URL(url).pathname);
}

/** Whether a feed's URL is somebody's own, as far as its spelling shows. */
export function holdsCredential(url: string): boolean {
  return isMembersUrl(url) || [...new URL(url).searchParams.keys()].some((key) => SECRET_PARAMETER.test(key));
}
