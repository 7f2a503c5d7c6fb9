import {
  describePrice,
  type Html,
  html,
  isPerSeat,
  type Offer,
  PATHS,
  requiresPseudonyms,
  tierLabel,
} from '@open-membership/core';
import { isSubscription } from '@open-membership/payments';
import { seatsField } from '../groups/seats-field.ts';
import { emailField, form, options, problem } from '../pages/controls.ts';
import { typed } from '../pages/forms.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { offerOption, policyNotice, priceIn, providerName, smallPrint } from './words.ts';

export interface Order {
  offer: Offer;
  /** What the buyer has chosen or typed so far. */
  fields: unknown;
  browser: Browser | undefined;
}

/** The step before the provider's page, for an order that needs more than a plan: an address, a number of seats, or whom a gift is for. */
export function detailsPage(services: Services, { offer, fields, browser }: Order, reason?: string): Page {
  const { catalog, locale } = services.billing.publication;
  const isGift = typed(fields, 'as_gift') === 'true';
  const price = priceIn(offer, typed(fields, 'currency'));
  const plan = isGift
    ? { label: describePrice(price, locale, false), note: undefined }
    : offerOption(services, offer, price.currency);
  const providers = offer.checkouts
    .filter(({ psp }) => !isGift || psp !== 'custom')
    .map(({ psp }) => ({ value: psp, label: providerName(psp) }));
  const title = isGift ? 'Give a membership' : 'Your details';
  const hidden = { offer_id: offer.id, currency: price.currency, as_gift: isGift ? 'true' : undefined };
  return {
    title,
    leadsAway: true,
    body: html`<h1>${title}</h1>
<p class="lead">${tierLabel(catalog, offer.tier ?? '')}: ${plan.label}${plan.note && html` <span class="small">${plan.note}</span>`}</p>
${problem(reason)}
${form(
  { action: pathTo(services, PATHS.subscribe), browser, hidden, className: 'card stack' },
  html`${isGift && giftFields(services, offer, fields)}
${isPerSeat(offer) && seatsField(catalog, offer.group ?? '', typed(fields, 'seats'))}
${!browser && emailField({ label: 'Your email address', name: 'customer_email', value: typed(fields, 'customer_email'), hint: isGift ? 'For your receipt.' : `For your ${requiresPseudonyms(catalog) ? '' : 'feed link and '}receipts, and to sign in.` })}
<fieldset><legend>Pay with</legend>${options('psp', providers, typed(fields, 'psp'))}</fieldset>
${policyNotice(services)}
<button>Continue to payment</button>`,
)}
${smallPrint(services, !isGift && isSubscription(offer))}`,
  };
}

function giftFields({ catalog }: Services, offer: Offer, fields: unknown): Html {
  const isOptional = catalog.gifts.some((gift) => gift.offer === offer.id && gift.transferable);
  const hint = `We mail them a link. The gift starts when they redeem it, and never renews.${isOptional ? ' Leave this empty to get the link yourself.' : ''}`;
  return html`${emailField({ label: 'Their email address', name: 'gift_recipient_email', value: typed(fields, 'gift_recipient_email'), hint, isOptional, isAnothers: true })}
<label class="field">A message <span class="small">Optional. Say who it is from, since we do not.</span>
<textarea name="gift_message" rows="3" maxlength="1000">${typed(fields, 'gift_message')}</textarea></label>`;
}
