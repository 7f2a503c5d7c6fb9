import { orSkip, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { loadMemberCopy } from '../feed/member-copy.ts';
import { type JsonObject, textAt } from '../json.ts';
import { webUrl } from '../urls.ts';
import { requireReading } from './content.ts';
import { bearerKey, feedTokenIn, headerKey, type Key, urlKey } from './keys.ts';
import { ownPseudonym } from './pseudonyms.ts';
import { ownPublisher, type Publisher, requiresPseudonyms } from './publisher.ts';
import { withAnyProvider, workingPurchase } from './shop.ts';
import { askForToken, claimsOf, tokenEndpointOf } from './tokens.ts';

/** Someone whose membership may be real. Checks only read with it, and spend no refresh token. */
export interface Member {
  publisher: Publisher;
  keys: [Key, ...Key[]];
  tier?: string;
  /** What the token endpoint gives a token for. */
  grant?: { feed_token: string } | { session_id: string };
}

/** The holder of `--token`, or else a purchase. */
export async function loadMember(context: Context): Promise<Member> {
  const { token, sandbox } = context.options;
  if (!token && !sandbox)
    throw new Skipped("It needs a member's credential: add --token, or --sandbox to buy one.");
  const publisher = await ownPublisher(context);
  if (token) return holderOfToken(context, publisher, token);
  if (requiresPseudonyms(publisher)) {
    const unusable = 'No pseudonym is accepted, which authentication.pseudonym reports.';
    return { publisher, keys: [await orSkip(context.shared(ownPseudonym), unusable)] };
  }
  const { keys, tier, sessionId } = await withAnyProvider(context, (psp) => workingPurchase(context, psp));
  const [first, ...others] = keys;
  if (!first) throw new Skipped('The purchase gave no feed URL and no token.');
  return { publisher, tier, keys: [first, ...others], grant: grantOf(first) ?? { session_id: sessionId } };
}

async function holderOfToken(context: Context, publisher: Publisher, token: string): Promise<Member> {
  const { url, headers } = await context.shared(loadMemberCopy);
  const { authorization } = headers;
  if (authorization?.startsWith('Bearer '))
    return { publisher, keys: [bearerKey(publisher, token)], tier: textAt(claimsOf(token), 'tier_id') };
  if (authorization) return { publisher, keys: [headerKey('password', url, authorization)] };
  const key = urlKey(url, webUrl(token) ? feedTokenIn(url, publisher) : token);
  return { publisher, keys: [key], grant: grantOf(key) };
}

function grantOf({ kind, token }: Key): Member['grant'] {
  return kind === 'feed URL' && token !== undefined ? { feed_token: token } : undefined;
}

async function loadReadingMember(context: Context): Promise<Member> {
  const member = await context.shared(loadMember);
  await requireReading(context, member.publisher, member.keys[0]);
  return member;
}

/** The control for every refusal: a member whose credential has been seen to work. */
export function workingMember(context: Context): Promise<Member> {
  const reason = "The member's credential does not work, which authentication.member-feed reports.";
  return orSkip(context.shared(loadReadingMember), reason);
}

export function grantFor({ grant }: Member): JsonObject {
  if (!grant) throw new Skipped('It needs a feed token to exchange, and this member has none.');
  return grant;
}

/** The member's bearer token, or one that their feed token buys. For `context.shared`. */
export async function loadBearer(
  context: Context,
): Promise<{ publisher: Publisher; key: Key; token: string }> {
  const member = await workingMember(context);
  const { publisher } = member;
  let key = member.keys.find(({ kind }) => kind === 'bearer token');
  if (!key && !publisher.feed.authMethods.includes('bearer'))
    throw new Skipped('The feed does not offer bearer tokens.');
  key ??= (await askForToken(context, publisher, tokenEndpointOf(publisher), grantFor(member))).key;
  if (!key?.token) throw new Skipped('The token endpoint gives no token. See authentication.token-endpoint.');
  return { publisher, key, token: key.token };
}
