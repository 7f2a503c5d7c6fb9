import type { Context } from '../context.ts';
import type { Reply, SendOptions } from '../http/client.ts';
import { webUrl } from '../urls.ts';
import type { Publisher } from './publisher.ts';
import { patiently } from './waiting.ts';

/** A credential together with the way in which it is sent. */
export interface Key {
  kind: 'feed URL' | 'password' | 'bearer token' | 'DPoP token';
  feedUrl: string;
  /** Absent where it cannot be told from the rest of a feed URL, and for a password. */
  token?: string;
  send(context: Context, url: string, options?: SendOptions): Promise<Reply>;
}

export function sendPlainly(context: Context, url: string, options?: SendOptions): Promise<Reply> {
  return patiently(context, () => context.http.send(url, options));
}

export function urlKey(feedUrl: string, token: string | undefined): Key {
  return {
    kind: 'feed URL',
    feedUrl,
    token,
    send(context, url, options) {
      const target = new URL(url);
      if (token !== undefined && !holdsToken(url, token)) target.searchParams.set('token', token);
      return sendPlainly(context, target.href, options);
    },
  };
}

export function headerKey(kind: Key['kind'], feedUrl: string, authorization: string): Key {
  return {
    kind,
    feedUrl,
    send: (context, url, options) =>
      sendPlainly(context, url, { ...options, headers: { ...options?.headers, authorization } }),
  };
}

export function bearerKey({ feedUrl }: Publisher, token: string): Key {
  return { ...headerKey('bearer token', feedUrl, `Bearer ${token}`), token };
}

/** The `token` parameter of a member's URL, or else its longest part that the public URL lacks. */
export function feedTokenIn(memberUrl: string, { feedUrl }: Publisher): string | undefined {
  const partsOf = (url: URL | undefined): string[] => [
    ...(url?.pathname.replace(/\.(xml|rss|atom|json|rdf)$/, '').split('/') ?? []),
    ...(url?.searchParams.values() ?? []),
  ];
  const url = webUrl(memberUrl);
  const known = partsOf(webUrl(feedUrl));
  const own = partsOf(url).filter((part) => part !== '' && !known.includes(part));
  return url?.searchParams.get('token') ?? own.sort((one, other) => other.length - one.length)[0];
}

export function holdsToken(url: string, token: string): boolean {
  return url.includes(token) || url.includes(encodeURIComponent(token));
}

export function withOtherToken(url: string, token: string, other: string): string {
  return url.includes(token)
    ? url.replace(token, () => other)
    : url.replace(encodeURIComponent(token), () => encodeURIComponent(other));
}

/** With one character changed. Not the last, some of whose bits base64 ignores. */
export function altered(token: string): string {
  const at = Math.max(token.length - 5, 0);
  return `${token.slice(0, at)}${token[at] === '0' ? '1' : '0'}${token.slice(at + 1)}`;
}

/** An error of the server is no refusal. */
export function isRefusal({ status }: Pick<Reply, 'status'>): boolean {
  return status >= 400 && status < 500;
}
