import type { Publication } from '../publishing/publication.ts';
import { basePathOf } from '../urls.ts';

/** Present where `vc-presentation` is on. */
export interface CredentialTerms {
  /** We sign credentials of our own. */
  issues: boolean;
  /** Everyone else whose credentials open something here. */
  issuers: OtherIssuer[];
  /** Milliseconds for which another issuer's keys and status lists are believed. */
  cacheFor: number;
}

export interface OtherIssuer {
  /** Its provider URL. */
  url: string;
  /** What its credentials call it. */
  did: string;
  /** Its DID document, its JWKS, or both. */
  keyUrls: string[];
  /** Our tier for each of theirs. Absent, the ids are the same. */
  tiers?: Record<string, string>;
  /** Present for an aggregator: the tier that its bundle gives here, and the only bundle that counts. */
  bundle?: { tier: string; id?: string };
}

export function didOf(provider: string): string {
  const parts = [encodeURIComponent(new URL(provider).host), ...basePathOf(provider).split('/').slice(1)];
  return `did:web:${parts.join(':')}`;
}

/** By the did:web method, which has no well-known name below a path. */
export function didDocumentUrl(provider: string): string {
  return `${provider}${basePathOf(provider) === '' ? '/.well-known' : ''}/did.json`;
}

/** The inverse of `didOf`, for a site on HTTPS. */
export function providerOfDid(did: string): string | undefined {
  const [, host, port, path = ''] = /^did:web:([\w.-]+)(?:%3A(\d+))?((?::[\w.~-]+)*)$/i.exec(did) ?? [];
  const url = `https://${host}${port ? `:${port}` : ''}${path.replaceAll(':', '/')}`;
  return host !== undefined && URL.canParse(url) ? url : undefined;
}

/** Whether a member of `tier` has all that `other` gives. */
export function tierIncludes({ includedTiers }: Publication, tier: string, other: string): boolean {
  return (
    tier === other || (Object.hasOwn(includedTiers, tier) && includedTiers[tier]?.includes(other) === true)
  );
}
