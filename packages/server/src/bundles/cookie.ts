import { DAY, tierLabel, tiersThroughBundles } from '@open-membership/core';
import type { Request, Response } from 'express';
import { entitlementOfMember } from '../access/requester.ts';
import type { Services } from '../services.ts';
import { readCookie, setCookie } from '../sign-in/cookies.ts';

// We have no address for a bundle's member, so a cookie is how the subscribe page knows not to charge them.
// It opens nothing, and is no session: signing in here must not tie their address to the bundle.

const PURPOSE = 'bundle-browser';
/** The longest that browsers allow. */
const KEPT_FOR = 400 * DAY;

export function rememberBundleMember(services: Services, response: Response, memberId: string): void {
  setCookie(
    services,
    response,
    'bundle',
    services.credentials.sealer.seal(PURPOSE, memberId),
    Date.now() + KEPT_FOR,
  );
}

export async function bundledTiersOfBrowser(services: Services, request: Request): Promise<string[]> {
  const memberId = services.credentials.sealer.openStored<string>(
    PURPOSE,
    readCookie(services, request, 'bundle') ?? '',
  );
  if (memberId === undefined) return [];
  return tiersThroughBundles(await entitlementOfMember(services, memberId, Date.now()));
}

export function bundleNotice({ catalog }: Services, [tier]: string[]): string | undefined {
  return tier && `You have ${tierLabel(catalog, tier)} through a bundle, so there is no need to buy it here.`;
}
