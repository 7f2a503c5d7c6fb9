import { LINK_MINUTES } from '@open-membership/accounts';
import { basePathOf, type Instant, MINUTE, shortDigest } from '@open-membership/core';
import { parseCookie } from 'cookie';
import type { CookieOptions, Request, Response } from 'express';
import { HttpError } from '../http/errors.ts';
import type { Services } from '../services.ts';

type Purpose = 'session' | 'link' | 'owner' | 'bundle';

export function readCookie(services: Services, request: Request, purpose: Purpose): string | undefined {
  return parseCookie(request.headers.cookie ?? '')[nameOf(services, purpose)];
}

export function setCookie(
  services: Services,
  response: Response,
  purpose: Purpose,
  value: string,
  expiresAt: Instant,
): void {
  response.cookie(nameOf(services, purpose), value, {
    ...optionsOf(services),
    maxAge: expiresAt - Date.now(),
  });
}

export function clearCookie(services: Services, response: Response, purpose: Purpose): void {
  response.clearCookie(nameOf(services, purpose), optionsOf(services));
}

export function noteOpenedLink(services: Services, response: Response): void {
  setCookie(services, response, 'link', 'opened', Date.now() + LINK_MINUTES * MINUTE);
}

/** No browser sends that cookie with another site's form, and one that keeps none would only waste the link. */
export function requireOpenedLink(services: Services, request: Request): void {
  if (readCookie(services, request, 'link') === undefined)
    throw new HttpError(
      'cross_site_request',
      'Signing in needs cookies. Allow them, and open the link again.',
    );
}

/** Lax, since members come back to us from their mail and from payment providers. */
function optionsOf({ catalog: { provider } }: Services): CookieOptions {
  return {
    httpOnly: true,
    sameSite: 'lax',
    secure: provider.startsWith('https:'),
    path: basePathOf(provider) || '/',
  };
}

/** Cookies ignore ports, so the name tells two servers on one host apart. `__Host-` keeps sibling subdomains from setting it. */
function nameOf(services: Services, purpose: Purpose): string {
  const { secure, path } = optionsOf(services);
  const prefix = path === '/' ? '__Host-' : '__Secure-';
  return `${secure ? prefix : ''}om-${purpose}-${shortDigest(services.catalog.provider).slice(0, 8)}`;
}
