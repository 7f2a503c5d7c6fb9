import type { AuthMethod, PrivacyLevel } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';
import type { Discovery } from '../publisher/discovery.ts';
import type { Publisher } from '../publisher/load.ts';
import { hostOf, isOnOriginOf } from '../publisher/origins.ts';
import type { HeldCredential, Method } from '../state/records.ts';

/** The ways in that a publisher has, in its provider's own words. */
export interface Offer {
  provider: string;
  authMethods: AuthMethod[];
  privacy?: PrivacyLevel;
  tokenEndpoint?: string;
  discovery?: Discovery;
}

/** A feed speaks for its provider only from the provider's own origin. */
export function offerOf({ url, catalog, discovery }: Publisher): Offer {
  if (!catalog) throw new ReaderError('unsupported', `The feed at ${hostOf(url)} has no memberships.`);
  const provider = discovery?.provider ?? catalog.provider;
  const own = isOnOriginOf(provider, url) ? catalog : undefined;
  const tokenEndpoint = discovery?.endpoints.token ?? own?.tokenEndpoint;
  return {
    provider,
    // The published schema has no `vc-presentation`, so a discovery document may leave it to the feed.
    authMethods: [...(discovery?.auth_methods ?? []), ...(own?.authMethods ?? [])],
    privacy: own?.privacy === undefined || own.privacy === 'standard' ? discovery?.privacy : own.privacy,
    tokenEndpoint: isOnOriginOf(provider, tokenEndpoint) ? tokenEndpoint : undefined,
    discovery,
  };
}

export function isPseudonymous(privacy: string | undefined): boolean {
  return privacy?.startsWith('pseudonymous') === true;
}

/** Also where it makes no promise of privacy. */
export function takesPseudonyms({ discovery }: Offer): boolean {
  const { cryptosuite, selective_disclosure_profile } = discovery?.verifiable_credentials ?? {};
  return cryptosuite === 'bbs-2023' || selective_disclosure_profile !== undefined;
}

export function issues(discovery: Discovery | undefined, type: HeldCredential['type']): boolean {
  if (discovery?.verifiable_credentials.issuance_endpoint === undefined) return false;
  const { issuance_formats, cryptosuite = 'eddsa-rdfc-2022' } = discovery.verifiable_credentials;
  const formats = issuance_formats.length > 0 ? issuance_formats : [cryptosuite];
  return formats.some((format) => (format === 'bbs-2023') === (type === 'OM-VC-SD'));
}

/** The strongest first. */
export function methodsIn({ authMethods, privacy, discovery }: Offer): Method[] {
  if (privacy === 'pseudonymous-required') return ['pseudonym'];
  const takesCredentials = authMethods.includes('vc-presentation');
  const methods: (Method | false)[] = [
    takesCredentials && isPseudonymous(privacy) && issues(discovery, 'OM-VC-SD') && 'pseudonym',
    takesCredentials && issues(discovery, 'OM-VC') && 'credential',
    ...(['dpop', 'bearer', 'http-basic', 'url-token'] as const).filter((each) => authMethods.includes(each)),
  ];
  return methods.filter((method) => method !== false);
}

export function offerIn(discovery: Discovery): Offer {
  const { provider, auth_methods: authMethods, privacy } = discovery;
  return { provider, authMethods, privacy, discovery };
}
