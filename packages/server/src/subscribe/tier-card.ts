import {
  describePeriod,
  describePrice,
  type HostPlan,
  type Html,
  html,
  isFreeTier,
  type Offer,
  PATHS,
  requiresPseudonyms,
  type Tier,
} from '@open-membership/core';
import { emailField, form, options } from '../pages/controls.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { offerOption, providerName } from './words.ts';

export const SUBSCRIBE_DETAILS = `${PATHS.subscribe}/details`;

export interface Shopper {
  currency: string | undefined;
  browser: Browser | undefined;
}

/** False for a tier that is neither sold nor free. */
export function tierCard(services: Services, tier: Tier, shopper: Shopper): Html | false {
  const offers = services.catalog.offers.filter(
    (offer) => offer.tier === tier.id && offer.group === undefined,
  );
  const { host } = services.billing.publication;
  const isJoinedHere = isFreeTier(tier) && !host;
  const hostPlans = host?.tiers.find(({ id }) => id === tier.id)?.plans ?? [];
  if (offers.length + hostPlans.length === 0 && !isJoinedHere) return false;
  const features = services.catalog.features.filter(({ id }) => tier.features.includes(id));
  return html`<section class="card stack">
<h3>${tier.label}</h3>
<ul class="features">${features.map(({ label }) => html`<li>${label}</li>`)}${features.length === 0 && html`<li>${requiresPseudonyms(services.catalog) ? 'Reading under a pseudonym' : 'A private feed of your own'}</li>`}</ul>
${isJoinedHere && joinForm(services, tier, shopper)}
${offers.length > 0 && buyForm(services, tier, offers, shopper)}
${hostPlans.map((plan) => hostLink(services, plan))}
</section>`;
}

/** One for each group that the tier is sold to. */
export function groupCards(services: Services, tier: Tier, shopper: Shopper): Html[] {
  return services.catalog.groups.flatMap(({ id, label, seats }) => {
    const offers = services.catalog.offers.filter((offer) => offer.tier === tier.id && offer.group === id);
    if (offers.length === 0) return [];
    return html`<section class="card stack">
<h3>${label}</h3>
<ul class="features"><li>${tier.label} for ${seats === undefined ? 'everyone in it' : `up to ${seats} people`}</li><li>A ${requiresPseudonyms(services.catalog) ? 'pseudonym' : 'private feed'} for each</li></ul>
${buyForm(services, { ...tier, label: `${label}: ${tier.label}` }, offers, shopper)}
</section>`;
  });
}

function hostLink({ billing }: Services, { price, url }: HostPlan): Html {
  const label = price ? `Subscribe for ${describePrice(price, billing.publication.locale)}` : 'Join for free';
  return html`<a class="button ${!price && 'secondary'}" href="${url}">${label}</a>`;
}

function joinForm(services: Services, { id }: Tier, { browser }: Shopper): Html {
  return form(
    { action: pathTo(services, PATHS.join), hidden: { tier: id } },
    html`${emailField({ label: 'Email address', value: browser?.member.email ?? undefined })}<button class="secondary">Join for free</button>`,
  );
}

function buyForm(services: Services, tier: Tier, offers: Offer[], { currency, browser }: Shopper): Html {
  const providers = [...new Set(offers.flatMap(({ checkouts }) => checkouts.map(({ psp }) => psp)))];
  const buttons = providers.map((psp, index) =>
    index === 0
      ? html`<button name="psp" value="${psp}">Subscribe${providers.length > 1 && ` with ${providerName(psp)}`}</button>`
      : html`<button name="psp" value="${psp}" class="secondary">Pay with ${providerName(psp)}</button>`,
  );
  const giftLinks = offers
    .filter(({ id }) => services.catalog.gifts.some(({ offer }) => offer === id))
    .map(({ id, prices }) => {
      const term = prices[0]?.period === undefined ? 'a lifetime' : describePeriod(prices[0].period);
      const url = pathTo(services, SUBSCRIBE_DETAILS, {
        offer_id: id,
        as_gift: 'true',
        ...(currency && { currency }),
      });
      return html`<a class="centred" href="${url}">Give ${term}<span class="unseen"> of ${tier.label}</span> as a gift</a>`;
    });
  const plans = offers.map((offer) => offerOption(services, offer, currency));
  return form(
    { action: pathTo(services, PATHS.subscribe), browser, hidden: { currency } },
    html`<fieldset><legend class="unseen">Plans for ${tier.label}</legend>${options('offer_id', plans)}</fieldset>
${giftLinks}${buttons}`,
  );
}
