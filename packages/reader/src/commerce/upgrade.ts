import {
  DAY,
  describeDate,
  describeMoney,
  type Offer,
  type Proration,
  parseInstant,
} from '@open-membership/core';
import type { Access } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import type { Quote, UpgradeOptions } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import { isSameProvider } from '../publisher/index.ts';
import { accessToFollowed } from '../reading/followed.ts';
import type { FollowedFeed } from '../state/state.ts';
import { type Change, estimateChange } from './estimate.ts';
import { findOffer, priceIn, publicOffer, quantityOf } from './offers.ts';
import { portalOf } from './portal.ts';
import { publishersQuote } from './publishers-quote.ts';
import { type Shop, shopOf } from './shop.ts';
import { LOCALE, priceText, revocationTerms } from './words.ts';

/** 0.4 §6. For any other PSP, the estimate is the most that a change can cost. */
const PSP_DEFAULTS = new Map<string | undefined, 'daily' | 'none'>([
  ['stripe', 'daily'],
  ['mollie', 'none'],
]);

export async function quoteUpgrade(
  context: ReaderContext,
  feed: FollowedFeed,
  offerId: string,
  options: UpgradeOptions,
): Promise<Quote> {
  const shop = await shopOf(context, feed);
  const { catalog } = shop;
  const offer = findOffer(shop.offers, offerId);
  const access = await accessToFollowed(context, feed);
  const binding = await publishersQuote(context, access, catalog.provider, {
    offer_id: offerId,
    seats: options.seats,
  });
  const { proration, dueNow, startsAt, nextCharge } =
    binding ?? (await estimate(context, access, shop, offer, options));
  const shown = publicOffer(offer, catalog);
  const price =
    offer.prices.find(({ currency }) => currency === dueNow.currency) ?? priceIn(offer, undefined);
  const terms = [
    `${feed.title}: change to ${shown.label}, at ${priceText(price, offer.renews !== false)}.`,
    binding
      ? `This is the publisher's own quote (proration: ${proration}).`
      : `This is an estimate, from the listed prices (proration: ${proration}). The publisher may charge something else.`,
    `Due now: ${describeMoney(dueNow, LOCALE)}. The new plan starts on ${describeDate(startsAt, LOCALE)}.`,
    ...(nextCharge
      ? [`Next charge: ${describeMoney(nextCharge, LOCALE)} on ${describeDate(nextCharge.at, LOCALE)}.`]
      : []),
    ...revocationTerms(catalog),
  ];
  return {
    offer: shown,
    isEstimate: !binding,
    proration,
    dueNow,
    startsAt: new Date(startsAt),
    nextCharge: nextCharge && { ...nextCharge, at: new Date(nextCharge.at) },
    terms,
    async accept() {
      // A second checkout would leave the first subscription running.
      if (!binding) return { changed: false, url: await portalOf(context, feed) };
      await binding.accept();
      return { changed: true };
    },
  };
}

async function estimate(
  context: ReaderContext,
  { entitlements: { tiers } }: Access,
  { catalog, offers }: Shop,
  offer: Offer,
  { seats, current = {} }: UpgradeOptions,
): Promise<Change & { proration: Proration }> {
  const plan = (await context.file.read()).plans?.find(({ provider }) =>
    isSameProvider(provider, catalog.provider),
  );
  // The plan may have been changed elsewhere since.
  const bought = offers.find(
    ({ id, tier = '' }) => id === plan?.offer && (tiers.length === 0 || tiers.includes(tier)),
  );
  const from = current.offer === undefined ? bought : findOffer(offers, current.offer);
  const boughtAt = parseInstant(plan?.started_at ?? '');
  const since = current.since?.getTime() ?? (bought && boughtAt && boughtAt + (bought.trialDays ?? 0) * DAY);
  if (!from || since === undefined || Number.isNaN(since))
    throw new ReaderError(
      'invalid_input',
      'The publisher gives the reader no quote. Sign in, or for an estimate name your current offer and the date since which you pay for it.',
    );
  const before = priceIn(from, plan?.currency);
  const after = priceIn(offer, before.currency);
  const seatsAfter = seats ?? (after.model === 'per-seat' ? plan?.seats : undefined);
  const seatsBefore = before.model === 'per-seat' ? (plan?.seats ?? seats) : undefined;
  if (from.id === offer.id && seatsBefore === seatsAfter)
    throw new ReaderError('invalid_input', `You already have ${offer.id}.`);
  const declared = offer.proration ?? catalog.proration ?? 'psp-default';
  const proration =
    declared === 'psp-default'
      ? (PSP_DEFAULTS.get(plan?.psp ?? from.checkouts[0]?.psp) ?? 'immediate')
      : declared;
  const change = estimateChange(
    proration,
    { ...before, amount: before.amount * quantityOf(from, before, seatsBefore), since },
    { ...after, amount: after.amount * quantityOf(offer, after, seatsAfter) },
    context.now(),
  );
  return { ...change, proration };
}
