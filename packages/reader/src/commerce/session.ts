import { adoptTokens } from '../access/adopt.ts';
import { createDpopKey } from '../access/dpop.ts';
import { holdingsFrom, tokensOf } from '../access/holdings.ts';
import { type Adopted, adopt, type Grant, type Method } from '../access/index.ts';
import { offerOf } from '../access/offer.ts';
import { requestTokens } from '../access/token-request.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isOutage, type Publisher, Refused, withJson } from '../publisher/index.ts';

/**
 * As `adopt`, for a paid checkout. A session's id that comes alone is traded for tokens first: it may have
 * grown too old to yield any, and must not then take the place of a membership that works.
 */
export async function adoptPurchase(
  context: ReaderContext,
  publisher: Publisher,
  grant: Grant & { session_id: string },
  method: Method | undefined,
): Promise<Adopted> {
  const { provider, tokenEndpoint: token_endpoint, authMethods } = offerOf(publisher);
  const { session_id, feed_url, token, access_token, refresh_token } = grant;
  const [held] = holdingsFrom(await context.file.read(), provider);
  const isSignedIn = held !== undefined && tokensOf(held)?.client_id !== undefined;
  const hasCredential = (feed_url ?? token ?? access_token ?? refresh_token) !== undefined;
  if (hasCredential || isSignedIn || token_endpoint === undefined)
    return adopt(context, publisher, grant, { method });

  const staysUnbound = !authMethods.includes('dpop') || (method === 'bearer' && authMethods.includes(method));
  const key = staysUnbound ? undefined : createDpopKey();
  const issued = await requestTokens(context, token_endpoint, withJson({ session_id }), key).catch(
    (error) => {
      if (!(error instanceof Refused) || isOutage(error)) throw error;
      throw new ReaderError(
        'sign_in_needed',
        'It is paid for, but the publisher gives no credential for it now. Do not pay again: sign in, or add the feed URL that you were mailed.',
        { cause: error },
      );
    },
  );
  const renewal = issued.refresh_token === undefined ? { session_id } : {};
  return adoptTokens(context, publisher, grant, { ...renewal, token_endpoint, ...issued }, { method });
}
