import { z } from 'zod';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isOnOriginOf, readJson } from '../publisher/index.ts';
import { accessToFollowed } from '../reading/followed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { webPage } from './checkout.ts';
import { shopOf } from './shop.ts';

const link = z.object({ url: z.string().nullish(), portal_url: z.string().nullish() });

/** Where the reader cannot vouch for the subscriber, it gives the portal's own address, and they sign in there. */
export async function portalOf(context: ReaderContext, feed: FollowedFeed): Promise<string> {
  const { publisher, catalog } = await shopOf(context, feed);
  const portal = publisher.discovery?.endpoints.portal;
  if (portal === undefined) {
    const site = catalog.signup ?? catalog.provider;
    throw new ReaderError('unsupported', `This publisher names no billing page. Look for one at ${site}`);
  }
  const access = await accessToFollowed(context, feed);
  if (!access.hasAccount || !isOnOriginOf(catalog.provider, portal)) return portal;
  try {
    const answer = await access.accountRequest(portal, {
      mostRedirects: 0,
      headers: { accept: 'application/json' },
    });
    const location = answer.headers.get('location');
    if (location !== null) {
      await answer.discard();
      return webPage(location, answer.url);
    }
    const { url, portal_url } = await readJson(answer, link);
    return webPage(url ?? portal_url, answer.url);
  } catch (error) {
    if (error instanceof ReaderError && ['sign_in_needed', 'revoked', 'not_entitled'].includes(error.code))
      return portal;
    throw error;
  }
}
