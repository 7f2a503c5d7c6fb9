import { Failed, Skipped } from '../check.ts';
import type { Context } from '../context.ts';
import { childrenOf } from '../feed/element.ts';
import type { Reply } from '../http/client.ts';
import { isSameUrl, webUrl } from '../urls.ts';
import { type Checkout, newAddress, startCheckout } from './checkout.ts';
import { requireReading } from './content.ts';
import { sendPlainly } from './keys.ts';
import { endpointOf, requiresPseudonyms } from './publisher.ts';
import { keysIn } from './purchase.ts';
import { inboxAt, play } from './sandbox.ts';
import { sellsThrough, workingPurchase } from './shop.ts';
import { answerIn } from './tokens.ts';
import { allowedTime, poll } from './waiting.ts';

/** One that is paid for, and whose code has been mailed. */
export interface Gift extends Checkout {
  endpoint: string;
  recipient: string;
  code: string;
}

/** Statuses that say that our request is not the publisher's way. §5.3 does not define one. */
const NOT_UNDERSTOOD = [405, 415];

/** The channel's `gift` elements. With `isBound`, only those that say `transferable="false"`. */
export async function giftsOnOffer(
  context: Context,
  isBound = false,
): Promise<Record<string, string | undefined>[]> {
  const gifts = childrenOf((await context.feed()).channel, 'gift').map(({ attributes }) => attributes);
  if (gifts.length === 0) throw new Skipped('The feed offers no gift.');
  const fitting = gifts.filter(({ transferable }) => !isBound || transferable === 'false');
  if (fitting.length === 0) throw new Skipped('Every gift on offer is transferable.');
  return fitting;
}

export async function buyGift(
  context: Context,
  psp: string,
  gifts: Record<string, string | undefined>[],
): Promise<Gift> {
  const { publisher, url } = await workingPurchase(context, psp);
  const giftOf = (id: string): (typeof gifts)[number] | undefined => gifts.find((gift) => gift.offer === id);
  const offer = publisher.feed.offers.find((each) => giftOf(each.id) && sellsThrough(each, psp));
  if (!offer) throw new Skipped('No gift is sold.');
  const endpoint = endpointOf(publisher, 'redeemable_via', giftOf(offer.id)?.redeemable_via);
  const recipient = newAddress();
  const wishes = { as_gift: true, gift_recipient_email: recipient };
  const checkout = await startCheckout(context, { publisher, offer, psp, url }, wishes);
  await play(context, checkout, 'pay');

  // §5.2 lets the code go to either.
  const readMail = async (): Promise<string[]> =>
    ((await inboxAt(context, checkout.url.origin)) ?? [])
      .filter(({ to }) => to === recipient || to === checkout.email)
      .map(({ text }) => text);
  const mails = await poll(context, readMail, (seen) => codeIn(seen, endpoint) !== undefined);
  if (mails.length === 0)
    throw new Failed(`${allowedTime(context)} after a gift was paid for, no mail has come.`);
  const code = codeIn(mails, endpoint);
  if (!code)
    throw new Skipped('No mail links to redeemable_via with a code, and the spec does not say where it is.');
  context.secret(code);
  return { ...checkout, endpoint, recipient, code };
}

function codeIn(mails: string[], endpoint: string): string | undefined {
  const links = mails
    .flatMap((text) => text.match(/https?:\/\/[^\s<>"]+/g) ?? [])
    .flatMap((link) => webUrl(link) ?? []);
  return links
    .filter(({ origin, pathname }) => isSameUrl(origin + pathname, endpoint))
    .flatMap(({ searchParams }) =>
      ['token', 'code', 'redemption_token'].flatMap((name) => searchParams.get(name) ?? []),
    )[0];
}

export function redeem(context: Context, { endpoint, code }: Gift, email: string): Promise<Reply> {
  return sendPlainly(context, endpoint, {
    json: { token: code, email },
    headers: { accept: 'application/json' },
  });
}

/** The control for every refusal: the named recipient gets the gift, and what it hands out reads. */
export async function redeemAsRecipient(context: Context, gift: Gift): Promise<void> {
  const reply = await redeem(context, gift, gift.recipient);
  if (NOT_UNDERSTOOD.includes(reply.status))
    throw new Skipped('redeemable_via takes no JSON POST, and the spec does not define the request.');
  if (!reply.ok) throw new Failed(`The recipient cannot redeem the gift: it answers ${answerIn(reply)}.`);
  const [key] = keysIn(context, gift.publisher, reply.json);
  if (!key)
    throw new Skipped(
      'Redeeming gives no feed URL and no token, so we cannot see that the recipient has the gift.',
    );
  if (!requiresPseudonyms(gift.publisher)) await requireReading(context, gift.publisher, key);
}
