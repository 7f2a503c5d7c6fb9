import { randomUUID } from 'node:crypto';
import { formatInstant, parseInstant, shortDigest } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import type { GiftSource, PendingGift } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import { requireInReach } from '../publisher/reach.ts';
import { followedAs } from '../reading/followed.ts';
import type { GiftRecord } from '../state/records.ts';
import type { State } from '../state/state.ts';
import { shopOf } from './shop.ts';

/** The spec names no parameter for it. */
const CODE_NAMES = ['token', 'code', 'redemption_token'];

/** Keeping a link asks nobody, so it cannot spend the gift. */
export async function keepGift(context: ReaderContext, source: GiftSource): Promise<PendingGift> {
  const gift =
    'link' in source ? giftInLink(source.link) : await giftAt(context, source.feed, source.code.trim());
  return context.file.update((state) => {
    const known = state.gifts_pending.find((each) => idOf(each) === idOf(gift));
    if (known) Object.assign(known, gift);
    else state.gifts_pending.push({ ...gift, received_at: formatInstant(context.now()) });
    return publicGift(known ?? gift);
  });
}

export function discardGift(context: ReaderContext, id: string): Promise<void> {
  return context.file.update((state) => {
    const gift = giftIn(state, id);
    state.gifts_pending = state.gifts_pending.filter((each) => each !== gift);
    delete state.redemption_keys?.[id];
  });
}

/** Saved before it is sent, so that a redemption whose answer was lost can be asked for again. */
export function redemptionKeyOf(context: ReaderContext, id: string): Promise<string> {
  return context.file.update((state) => {
    const key = state.redemption_keys?.[id] ?? randomUUID();
    state.redemption_keys = { ...state.redemption_keys, [id]: key };
    return key;
  });
}

export function giftIn({ gifts_pending }: State, id: string): GiftRecord {
  const gift = gifts_pending.find((each) => idOf(each) === id);
  if (gift) return gift;
  throw new ReaderError('not_found', 'No gift with that id is waiting.');
}

export function publicGift(gift: GiftRecord): PendingGift {
  const expiry = parseInstant(gift.expires_at ?? '');
  return {
    id: idOf(gift),
    publisher: new URL(gift.redemption_url).origin,
    message: gift.gift_message,
    expiresAt: expiry === undefined ? undefined : new Date(expiry),
  };
}

function idOf({ redemption_url, redemption_token }: GiftRecord): string {
  return shortDigest(`${redemption_url} ${redemption_token}`).slice(0, 8);
}

function giftInLink(link: string): GiftRecord {
  const url = URL.parse(link.trim());
  const redemption_token = CODE_NAMES.map((name) => url?.searchParams.get(name)).find(Boolean);
  if (!url || !/^https?:$/.test(url.protocol) || !redemption_token)
    throw new ReaderError(
      'invalid_input',
      "That is no gift's link with a code in it. With a code alone, also name the feed.",
    );
  for (const name of CODE_NAMES) url.searchParams.delete(name);
  return { redemption_url: url.origin + url.pathname + url.search, redemption_token };
}

async function giftAt(context: ReaderContext, name: string, code: string): Promise<GiftRecord> {
  if (code === '') throw new ReaderError('invalid_input', "The gift's code is empty.");
  const feed = await followedAs(context, name);
  const { publisher, catalog } = await shopOf(context, feed);
  const { provider } = catalog;
  if (/^https?:\/\//.test(code)) return { ...giftInLink(code), provider };
  const redemption_url = publisher.discovery?.gifts.redeemable_via ?? catalog.gifts[0]?.redeemableVia;
  if (redemption_url === undefined) throw new ReaderError('unsupported', `"${name}" has no gifts.`);
  requireInReach(context, feed.url, redemption_url);
  return { redemption_url, redemption_token: code, provider };
}
