export const FEED_EXTENSIONS = ['xml', 'atom', 'json', 'rdf'] as const;
export type FeedExtension = (typeof FEED_EXTENSIONS)[number];

/** Our routes, below the provider's own path. */
export const PATHS = {
  feeds: '/feed/om/',
  media: '/media/om/',
  api: '/api/om',
  checkout: '/api/om/checkout',
  entitlements: '/api/om/entitlements',
  token: '/api/om/token',
  register: '/api/om/register',
  revoke: '/api/om/revoke',
  rotateDevice: '/om/rotate-device',
  authorize: '/oauth/authorize',
  portal: '/api/om/portal',
  memberships: '/api/om/memberships',
  grants: '/api/om/grants',
  webhook: '/api/om/webhook',
  unlock: '/api/om/unlock/',
  challenge: '/api/om/challenge',
  presentation: '/api/om/presentation',
  credentials: '/api/om/credentials',
  status: '/api/om/status/',
  bundleFeed: '/api/om/bundle-feed',
  scim: '/scim/v2',
  jwks: '/.well-known/jwks.json',
  subscribe: '/subscribe',
  thanks: '/thanks',
  redeem: '/gift/redeem',
  join: '/join',
  signIn: '/sign-in',
  link: '/sign-in/link',
  hostSignIn: '/sign-in/ghost',
  hostWebhook: '/api/om/webhook/ghost',
  signOut: '/sign-out',
  account: '/account',
  admin: '/admin',
  ownerLink: '/admin/link',
  apps: '/apps/',
  logo: '/logo',
} as const;

/** The provider's own path, such as `/members`; empty at the root of a host. */
export function basePathOf(provider: string): string {
  return new URL(provider).pathname.replace(/\/$/, '');
}

export const WELL_KNOWN_NAMES = [
  'open-membership',
  'oauth-authorization-server',
  'oauth-protected-resource',
] as const;

/** Well-known names stand at the root of the host, so the provider's path comes after them. */
export function wellKnownPath(provider: string, name: (typeof WELL_KNOWN_NAMES)[number]): string {
  return `/.well-known/${name}${basePathOf(provider)}`;
}

export function discoveryUrl(provider: string): string {
  return new URL(provider).origin + wellKnownPath(provider, 'open-membership');
}

/** In a feed token's place, it makes a URL that insists on a header. Many apps send a password only when challenged. */
export const CHALLENGING_TOKEN = 'private';

/** The path segment that carries a feed token; empty where the credential is a header, or absent. */
export function tokenSegment(feedToken: string | undefined): string {
  return feedToken === undefined ? '' : `${feedToken}/`;
}

export interface FeedAddress {
  name: string;
  extension: FeedExtension;
  /** The first feed's RSS has the short URL that members are given. */
  isFirst: boolean;
}

export function feedUrl(provider: string, segment: string, address?: FeedAddress): string {
  const isDefault = address === undefined || (address.isFirst && address.extension === 'xml');
  return `${provider}${PATHS.feeds}${segment}${isDefault ? '' : `${address.name}.${address.extension}`}`;
}

export function mediaUrl(provider: string, segment: string, fileName: string): string {
  return `${provider}${PATHS.media}${segment}${fileName}`;
}

/** Also encodes what encodeURIComponent leaves, since quotes and brackets end a URL in running text. */
export function encodePath(path: string): string {
  return encodeURIComponent(path)
    .replaceAll('%2F', '/')
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}
