import { isLoopback } from '@open-membership/outbound';
import { ReaderError } from '../public/error.ts';

export function withoutFinalSlash(provider: string): string {
  return (URL.parse(provider)?.href ?? provider).replace(/\/$/, '');
}

export function isSameProvider(one: string, other: string): boolean {
  return withoutFinalSlash(one) === withoutFinalSlash(other);
}

export function isOnOriginOf(provider: string, url: string | URL | undefined): boolean {
  return url !== undefined && URL.parse(String(url))?.origin === new URL(provider).origin;
}

/** The only part of a URL that a message may show, since the rest can be a secret. */
export function hostOf(url: string | URL): string {
  return URL.parse(String(url))?.host || 'That address';
}

export function requireEncryption(url: URL): void {
  if (url.protocol !== 'https:' && !isLoopback(url))
    throw new ReaderError('refused', `${url.host} does not use HTTPS, so it is sent no credential.`);
}

/** For an endpoint that is about to be sent a secret. `purpose` reads like "tokens". */
export function ownEndpoint(provider: string, url: string | undefined, purpose: string): string {
  if (url === undefined)
    throw new ReaderError('unsupported', `${hostOf(provider)} names no address for ${purpose}.`);
  if (!isOnOriginOf(provider, url))
    throw new ReaderError(
      'refused',
      `${hostOf(provider)} names another origin for ${purpose}, ${hostOf(url)}. Nothing was sent there.`,
    );
  requireEncryption(new URL(url));
  return url;
}

export function isWebUrl(text: string): boolean {
  return /^https?:$/.test(URL.parse(text)?.protocol ?? '');
}
