import { CHALLENGING_TOKEN } from '@open-membership/core';
import type { Publisher } from '../publisher/load.ts';
import { isOnOriginOf } from '../publisher/origins.ts';

// The spec leaves a private URL's form open. These know `/feed/om/{token}/` and `?token=`, as its examples have them.

const FEED_PATH = /^(?<base>.*\/feed\/om\/)(?:(?<token>[^/]+)\/|(?<bare>[^/.]+)$)?(?<file>[^/]*)$/;

function partsOf(url: URL): { base?: string; token?: string; file?: string } {
  const { base, token, bare, file } = FEED_PATH.exec(url.pathname)?.groups ?? {};
  return { base, token: token ?? bare, file };
}

export function feedTokenIn(feedUrl: string | undefined): string | undefined {
  const url = URL.parse(feedUrl ?? '');
  const token = url ? (url.searchParams.get('token') ?? partsOf(url).token) : undefined;
  return token === CHALLENGING_TOKEN ? undefined : token;
}

/** It may be a secret, or only an id. */
export function hasRandomPart(url: string): boolean {
  const { pathname, search } = new URL(url);
  return (pathname + search).match(/[\w-]{20,}/g)?.some((run) => /\d[a-z]+\d/i.test(run)) ?? false;
}

export function withoutFeedToken(feedUrl: string): string {
  const url = new URL(feedUrl);
  const { base, file } = partsOf(url);
  if (base !== undefined) url.pathname = base + file;
  if (url.searchParams.has('token')) url.searchParams.delete('token');
  url.username = '';
  url.password = '';
  return url.href;
}

/** The feed at the provider's own origin that takes a header. Its URL is none of `privateUrls`. */
export function publicFeedOf(
  { url, catalog, discovery }: Pick<Publisher, 'url' | 'catalog' | 'discovery'>,
  privateUrls: (string | undefined)[] = [],
): string | undefined {
  const provider = discovery?.provider ?? catalog?.provider ?? url;
  const own = [withoutFeedToken(url)].filter((each) => !privateUrls.includes(each));
  return [...own, ...(discovery?.feed_urls ?? [])].find((each) => isOnOriginOf(provider, each));
}

/** The member's copy of the feed that they follow, where a publisher has several. */
export function privateCopyOf(followedUrl: string, privateUrl: string): string {
  const url = new URL(privateUrl);
  const own = partsOf(url);
  const followed = partsOf(new URL(followedUrl));
  const isSibling = isOnOriginOf(privateUrl, followedUrl) && followed.base === own.base;
  if (!isSibling || !followed.file || own.token === undefined) return privateUrl;
  url.pathname = `${own.base}${own.token}/${followed.file}`;
  return url.href;
}
