import {
  describeMoney,
  type Offer,
  type OfferCheckout,
  type Price,
  shortDigest,
} from '@open-membership/core';
import type { ReaderContext } from '../context.ts';
import type { Checkout, Order, OrderOptions } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import { accessToFollowed } from '../reading/followed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { checkoutEndpoints, publicCheckout, startCheckout } from './checkout.ts';
import { checkoutsAt, settleEarlier, waitingTerm } from './earlier-checkouts.ts';
import { findOffer, priceIn, publicOffer, publicPrice, quantityOf } from './offers.ts';
import { type Shop, shopOf } from './shop.ts';
import { LOCALE, privacyTerms, revocationOf, revocationTerms } from './words.ts';

/** Only reads. The checkout starts when the caller, who then has the terms, accepts. */
export async function prepareOrder(
  context: ReaderContext,
  feed: FollowedFeed,
  offerId: string,
  { psp, currency, seats, email, gift, method }: OrderOptions,
): Promise<Order> {
  const shop = await shopOf(context, feed);
  const { catalog } = shop;
  const offer = findOffer(shop.offers, offerId);
  const checkout = checkoutThrough(offer, psp);
  const price = priceIn(offer, currency);
  const total = { amount: price.amount * quantityOf(offer, price, seats), currency: price.currency };
  const endpoints = checkoutEndpoints(shop);
  const access = await accessToFollowed(context, feed);
  const shown = {
    offer: publicOffer(offer, catalog),
    price: publicPrice(price, !gift && offer.renews !== false),
  };
  const terms = [
    `${feed.title}: ${shown.offer.label}, sold by ${new URL(catalog.provider).host} through ${checkout.psp}.`,
    shown.offer.bundleOf && `A bundle of ${shown.offer.bundleOf.join(', ')}.`,
    `Price: ${shown.price.text}.${taxAdvice(price)}`,
    seats !== undefined && `Total for ${seats} seats: ${describeMoney(total, LOCALE)}.`,
    ...(gift ? [giftTerm(shop, offer, gift.recipient)] : renewalTerms(offer, price)),
    ...revocationTerms(catalog),
    ...privacyTerms(catalog),
    !gift && access.method !== undefined && alreadyAMember(access.hasAccount, access.aggregator),
    ...(await checkoutsAt(context, catalog.provider)).map(waitingTerm),
  ];
  const request = {
    offer_id: offer.id,
    psp: checkout.psp,
    // With several ids at one PSP, nothing says which has which currency, so the publisher picks.
    price_id:
      offer.prices.length > 1 && offer.checkouts.filter((each) => each.psp === checkout.psp).length > 1
        ? undefined
        : checkout.priceId,
    currency: price.currency,
    seats,
    customer_email: email,
    customer_hint: email === undefined ? undefined : { email },
    ...(gift && { as_gift: true, gift_recipient_email: gift.recipient, gift_message: gift.message }),
  };
  const start = async (): Promise<Checkout> => {
    const order_digest = shortDigest(JSON.stringify([request, total, method]));
    const earlier = await settleEarlier(context, catalog.provider, order_digest);
    if (!earlier) return startCheckout(context, feed, endpoints, request, { method, order_digest });
    context.warn(
      `This is checkout ${earlier.id} again. If its page no longer works, discard it and order anew.`,
    );
    return publicCheckout(earlier);
  };
  let started: Promise<Checkout> | undefined;
  return {
    ...shown,
    psp: checkout.psp,
    total,
    revocation: revocationOf(catalog),
    terms: terms.filter((term) => typeof term === 'string'),
    accept() {
      started ??= start().catch((error) => {
        started = undefined;
        throw error;
      });
      return started;
    },
  };
}

function checkoutThrough({ id, checkouts }: Offer, psp: string | undefined): OfferCheckout {
  const checkout = checkouts.find((each) => psp === undefined || each.psp === psp.toLowerCase());
  if (checkout) return checkout;
  const known = checkouts.map((each) => each.psp).join(', ');
  throw new ReaderError('invalid_input', `${id} is not sold through ${psp}, but through ${known}.`);
}

function taxAdvice({ taxInclusive }: Price): string {
  return taxInclusive ? '' : ' Tax may be added at the checkout.';
}

function renewalTerms({ trialDays, renews }: Offer, { period }: Price): (string | false)[] {
  return [
    trialDays !== undefined &&
      `Trial: ${trialDays} days before the first charge, unless the publisher has given you one before.`,
    period !== undefined && renews !== false && 'It renews until you cancel it.',
  ];
}

function giftTerm({ catalog }: Shop, { id }: Offer, recipient: string | undefined): string {
  const gift = catalog.gifts.find(({ offer }) => offer === id);
  if (!gift) throw new ReaderError('invalid_input', `${id} cannot be a gift.`);
  if (!gift.transferable && recipient === undefined)
    throw new ReaderError(
      'invalid_input',
      "This gift cannot be passed on, so it needs its recipient's address.",
    );
  const who = gift.transferable ? 'Whoever has its code' : 'Only that address';
  return `Gift: it is mailed to ${recipient ?? 'you'}, and gives you no access. ${who} can redeem it, once.`;
}

function alreadyAMember(hasAccount: boolean, aggregator: string | undefined): string {
  if (aggregator !== undefined) return `You already read this publisher through the bundle of ${aggregator}.`;
  const replacing = hasAccount ? '' : ' The reader will keep it in place of the first.';
  return `You already have a membership here. This is a second purchase, and cancels nothing.${replacing}`;
}
