import { Failed } from '../check.ts';
import type { Context } from '../context.ts';
import { type JsonObject, listAt, textAt } from '../json.ts';
import { webUrl } from '../urls.ts';
import { type Checkout, entitlementOf, startCheckout } from './checkout.ts';
import { bearerKey, feedTokenIn, type Key, urlKey } from './keys.ts';
import { type Publisher, requiresPseudonyms } from './publisher.ts';
import { type Playing, play } from './sandbox.ts';
import { askForToken, takesOnlyDpop, tokenEndpointOf, tokenIn } from './tokens.ts';
import { allowedTime, poll } from './waiting.ts';

/** A checkout that was paid, and has been seen active. */
export interface Purchase extends Checkout {
  keys: Key[];
  tier?: string;
  refreshToken?: string;
  /** From the payment to the entitlement. */
  milliseconds: number;
}

/** Another of what `earlier` was for. */
export async function buy(context: Context, earlier: Checkout, playing?: Playing): Promise<Purchase> {
  return payFor(context, await startCheckout(context, earlier), playing);
}

export async function payFor(context: Context, checkout: Checkout, playing?: Playing): Promise<Purchase> {
  const { publisher, sessionId, offer } = checkout;
  const paidAt = Date.now();
  await play(context, checkout, 'pay', playing);
  const { isActive, json } = await poll(
    context,
    () => entitlementOf(context, checkout),
    (seen) => seen.isActive,
  );
  if (!isActive)
    throw new Failed(`${allowedTime(context)} after the payment, the entitlement is not active.`);
  const milliseconds = Date.now() - paidAt;
  const keys = keysIn(context, publisher, json);
  if (takesOnlyDpop(publisher)) {
    const { key } = await askForToken(context, publisher, tokenEndpointOf(publisher), {
      session_id: sessionId,
    });
    if (key) keys.push(key);
  }
  const tier = textAt(json, 'tier_id') ?? offer.tier;
  return { ...checkout, keys, tier, refreshToken: textAt(json, 'refresh_token'), milliseconds };
}

/** The credentials that an active entitlement or a redeemed gift hands out. */
export function keysIn(context: Context, publisher: Publisher, json: JsonObject): Key[] {
  const keys: Key[] = [];
  const feedUrl = memberUrlIn(json, publisher);
  // Otherwise it is only where a header is sent. Where pseudonyms are required, it is kept to see that it is shut.
  const isCredential = publisher.feed.authMethods.includes('url-token') || requiresPseudonyms(publisher);
  if (feedUrl && isCredential) {
    const feedToken = feedTokenIn(feedUrl, publisher);
    if (feedToken) context.secret(feedToken);
    keys.push(urlKey(feedUrl, feedToken));
  }
  const token = tokenIn(json);
  if (token) keys.push(bearerKey(publisher, token));
  return keys;
}

/** Of several feeds, the one that is named like the one under test. */
function memberUrlIn(json: JsonObject, { feedUrl }: Publisher): string | undefined {
  const nameOf = (url: string): string | undefined => /([^/]+)\.\w+$/.exec(new URL(url).pathname)?.[1];
  const urls = [json.feed_url, ...listAt(json, 'feed_urls')].flatMap(
    (url) => webUrl(textAt(url))?.href ?? [],
  );
  return urls.find((url) => nameOf(url) === nameOf(feedUrl)) ?? urls[0];
}

/** The token that came with a purchase, with which its credentials are asked for. */
export function accountKeyOf({ keys }: Purchase): Key | undefined {
  return keys.find(({ kind }) => kind !== 'feed URL');
}
