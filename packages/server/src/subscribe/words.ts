import {
  describePrice,
  type Html,
  html,
  type Offer,
  type Price,
  type PspId,
  type RevocationPolicy,
} from '@open-membership/core';
import type { Option } from '../pages/controls.ts';
import type { Services } from '../services.ts';

// How offers, and the terms of buying them, are put to a buyer.

const PROVIDER_NAMES: Partial<Record<PspId, string>> = {
  stripe: 'Stripe',
  mollie: 'Mollie',
  custom: 'our shop',
};

/** 0.4 §2.2: a buyer must hear before paying that what was delivered can be taken back. */
const POLICY_NOTICES: Record<RevocationPolicy, string | undefined> = {
  'prospective-only': undefined,
  'chargeback-revocation':
    'If you dispute a payment with your bank (a chargeback), your access is revoked at once, also to what was already delivered.',
  'full-revocation':
    'After a full refund or a chargeback, your access is revoked at once, also to what was already delivered.',
};

export function providerName(psp: PspId): string {
  return PROVIDER_NAMES[psp] ?? psp;
}

/** An offer that is not sold in `currency` is shown in its own. */
export function priceIn({ prices }: Offer, currency: string | undefined): Price {
  return prices.find((price) => price.currency === currency) ?? (prices[0] as Price);
}

export function offerOption(
  { billing, catalog }: Services,
  offer: Offer,
  currency: string | undefined,
): Option {
  const price = priceIn(offer, currency);
  const saving = savingOver(catalog.offers, offer, price);
  const notes = [
    offer.trialDays !== undefined && `${offer.trialDays}-day free trial`,
    saving > 0 && `Save ${saving}%`,
    price.period === undefined && 'For life',
    price.taxInclusive !== undefined && (price.taxInclusive ? 'Including tax' : 'Plus tax'),
  ];
  return {
    value: offer.id,
    label: describePrice({ ...price, taxInclusive: undefined }, billing.publication.locale, offer.renews),
    note: notes.filter(Boolean).join(' · '),
  };
}

/** In whole percent, never overstated: a year against twelve months of the same tier. */
function savingOver(offers: Offer[], { tier, group }: Offer, price: Price): number {
  const monthly = offers
    .flatMap((offer) => (offer.tier === tier && offer.group === group ? offer.prices : []))
    .find(
      ({ period, currency, model }) =>
        period === 'P1M' && model === price.model && currency === price.currency,
    );
  return monthly && price.period === 'P1Y'
    ? Math.floor(100 - (100 * price.amount) / (12 * monthly.amount))
    : 0;
}

export function policyNotice({ catalog }: Services): Html | false {
  const text = catalog.revocation && POLICY_NOTICES[catalog.revocation.policy];
  return text !== undefined && html`<p class="notice">${text}</p>`;
}

export function smallPrint({ settings }: Services, renews: boolean): Html {
  const { termsUrl } = settings.brand;
  return html`<p class="small centred">${renews && 'A subscription renews until you cancel it, which you can do at any time.'}
${termsUrl !== undefined && html`By joining you accept the <a href="${termsUrl}">terms</a>.`}</p>`;
}
