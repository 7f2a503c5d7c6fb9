import {
  atOnce,
  describeDate,
  type Feed,
  feedUrl,
  type Html,
  html,
  htmlToText,
  type Item,
  PATHS,
  viewOf,
} from '@open-membership/core';
import { isSubscription } from '@open-membership/payments';
import { paymentUnderWay, trialUsedUp } from '../account/cautions.ts';
import { bundleNotice } from '../bundles/cookie.ts';
import { notice, tabs } from '../pages/controls.ts';
import { logo, type Page, pathTo } from '../pages/layout.ts';
import { privacyLimits, whatMembersGet } from '../pseudonyms/words.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { groupCards, type Shopper, tierCard } from './tier-card.ts';
import { policyNotice, smallPrint } from './words.ts';

const ITEMS_SHOWN = 6;
const LONGEST_EXCERPT = 320;

export async function subscribePage(
  services: Services,
  browser: Browser | undefined,
  wantedCurrency: string | undefined,
  bundledTiers: string[],
): Promise<Page> {
  const { name, catalog, locale } = services.billing.publication;
  const view = publicView(services);
  const description = excerpt(view?.channel.description);
  const currencies = [
    ...new Set(catalog.offers.flatMap(({ prices }) => prices.map(({ currency }) => currency))),
  ];
  const currency = currencies.find((each) => each === wantedCurrency?.toUpperCase()) ?? currencies[0];
  return {
    title: 'Subscribe',
    isWide: true,
    isPublic: true,
    leadsAway: true,
    head: html`<meta name="description" content="${description}">
<link rel="alternate" type="application/rss+xml" title="${name}" href="${feedUrl(catalog.provider, '')}">`,
    body: html`<div class="hero stack">${logo(services)}<h1>${name}</h1>${description && html`<p class="lead">${description}</p>`}</div>
${browser && notice(await paymentUnderWay(services, browser.memberId))}
${browser && notice(await trialUsedUp(services, browser.memberId))}
${notice(bundleNotice(services, bundledTiers))}
${whatIsOnSale(services, currencies, { currency, browser })}
${privacyLimits(catalog)}
${
  view !== undefined &&
  view.items.length > 0 &&
  html`<section class="stack"><h2>Latest</h2><ul class="card rows">${view.items.map((item) => itemSummary(item, locale))}</ul></section>`
}`,
  };
}

function whatIsOnSale(services: Services, currencies: string[], shopper: Shopper): Html {
  const { tiers, offers } = services.catalog;
  const cards = [
    ...tiers.map((tier) => tierCard(services, tier, shopper)).filter(Boolean),
    ...tiers.flatMap((tier) => groupCards(services, tier, shopper)),
  ];
  if (cards.length === 0) return html`<p class="centred">No membership is on sale at present.</p>`;
  const currencyTabs = currencies.map((currency) => ({
    label: currency,
    url: pathTo(services, PATHS.subscribe, { currency }),
    isCurrent: currency === shopper.currency,
  }));
  return html`<section class="stack">
<div class="centred stack">
<h2>Become a member</h2>
<p>${whatMembersGet(services.catalog)}</p>
${tabs('Currency', currencyTabs)}
</div>
${policyNotice(services)}
<div class="cards">${cards}</div>
${smallPrint(services, offers.some(isSubscription))}
${whoIsBuying(services, shopper)}
</section>`;
}

function whoIsBuying(services: Services, { browser }: Shopper): Html | false {
  if (browser)
    return html`<p class="small centred">You are signed in as ${browser.member.email ?? ''}, so what you buy joins your account.</p>`;
  const signIn = html`<a href="${pathTo(services, PATHS.signIn)}">Sign in</a>`;
  return (
    services.accounts.outbox !== undefined &&
    html`<p class="small centred">Been a member before? ${signIn} first, so that what you buy joins your account.</p>`
  );
}

/** The page shows only what the public feed does, so it can give nothing away. */
function publicView({ library: { edition } }: Services): Feed | undefined {
  const [feed] = edition.feeds;
  return (
    feed &&
    atOnce(
      viewOf({
        edition,
        feed: { ...feed, entries: feed.entries.slice(0, ITEMS_SHOWN) },
        extension: 'xml',
        now: Date.now(),
      }),
    )
  );
}

function itemSummary({ title, published, summary, content, om }: Item, locale: string): Html {
  const date = published === undefined ? [] : [describeDate(published, locale)];
  const audience = om?.terms?.access.level === 'open' ? 'Free' : 'For members';
  return html`<li>
<h3>${title || 'Untitled'}</h3>
<p class="small">${[...date, audience].join(' · ')}</p>
<p>${excerpt(summary ?? content)}</p>
</li>`;
}

function excerpt(markup = ''): string {
  const text = htmlToText(markup);
  return text.length <= LONGEST_EXCERPT ? text : `${text.slice(0, LONGEST_EXCERPT).replace(/\s+\S*$/, '')}…`;
}
