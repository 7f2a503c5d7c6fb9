import { type Html, html, PATHS, requiresPseudonyms, seatIn } from '@open-membership/core';
import { membershipsOf, periodsIn, summaryOf } from '@open-membership/payments';
import type { Request } from 'express';
import { feedPanel } from '../apps/panel.ts';
import { bundleSection } from '../bundles/section.ts';
import { isKeptSeat, seatCard } from '../groups/cards.ts';
import { form, notice } from '../pages/controls.ts';
import { typed } from '../pages/forms.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import { listeningSection } from '../portcast/account.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { appsSection, devicesSection } from './apps.ts';
import { earlierFeedsFallShort, paymentUnderWay } from './cautions.ts';
import { reportOf } from './done.ts';
import { type Held, isFree, membershipCard } from './membership-card.ts';
import { ACCOUNT_PATHS } from './paths.ts';

/** A buyer who has proved no address sees the billing of what they bought, and nothing else. */
export async function accountPage(services: Services, request: Request, browser: Browser): Promise<Page> {
  const all = (await membershipsOf(services.store, browser)).map((membership) => ({
    membership,
    summary: summaryOf(services.billing, membership, Date.now()),
  }));
  const isSignedIn = browser.signedInAt !== undefined;
  const canRead = all.some(({ summary }) => summary.state === 'active' || summary.state === 'grace');
  const cards = worthShowing(services, all).map((held) =>
    seatIn(held.membership.facts) ? seatCard(services, held) : membershipCard(services, browser, held),
  );
  const title = isSignedIn ? 'Your account' : 'Your billing';
  return {
    title,
    isWide: true,
    leadsAway: true,
    body: html`<div class="stack">
<div class="row spread">
<div><h1>${title}</h1>${isSignedIn && html`<p class="lead">${browser.member.email ?? ''}</p>`}</div>
${form({ action: pathTo(services, PATHS.signOut), browser }, html`<button class="secondary">Sign out</button>`)}
</div>
${notice(reportOf(typed(request.query, 'done')))}
</div>
<section class="stack"><h2>Membership</h2>
${isSignedIn && notice(await paymentUnderWay(services, browser.memberId))}
${cards.length > 0 ? cards : html`<p>You have none. <a href="${pathTo(services, PATHS.subscribe)}">Subscribe</a></p>`}
</section>
${await bundleSection(services, browser)}
${isSignedIn && canRead && notice(await earlierFeedsFallShort(services, browser.memberId))}
${isSignedIn && canRead && (await feedPanel(services, request, browser.member))}
${isSignedIn && (await appsSection(services, browser))}
${isSignedIn && (await devicesSection(services, browser))}
${isSignedIn && (await listeningSection(services, browser))}
${isSignedIn ? settings(services, browser) : invitationToSignIn(services)}`,
  };
}

/** Whatever is paid for, may yet be charged, or is a seat that can be left. Failing that, the latest that ended, and the free ones. */
function worthShowing(services: Services, all: Held[]): Held[] {
  const paid = all.filter((held) => !isFree(services, held) && !isOfClosedTier(held));
  const live = paid.filter(
    ({ membership, summary }) => summary.state === 'active' || summary.canCancel || isKeptSeat(membership),
  );
  return live.length > 0 ? live : [...paid.slice(0, 1), ...all.filter((held) => isFree(services, held))];
}

/** Joined for free, in a tier that no longer is. */
function isOfClosedTier({ membership, summary }: Held): boolean {
  return summary.state === 'none' && periodsIn(membership.facts).some(({ basis }) => basis === 'free');
}

function settings(services: Services, { member }: Browser): Html {
  const link = (url: string, label: string, text: string): Html =>
    html`<li><a href="${url}"><strong>${label}</strong></a><p class="small">${text}</p></li>`;
  const row = (path: string, label: string, text: string): Html => link(pathTo(services, path), label, text);
  const host = member.hostId === null ? undefined : services.billing.publication.host;
  const addressUrl = host?.accountUrl ?? pathTo(services, ACCOUNT_PATHS.address);
  return html`<section class="stack"><h2>Settings</h2><ul class="card rows">
${services.catalog.authMethods.includes('url-token') && row(ACCOUNT_PATHS.replaceFeed, 'Replace my feed address', 'If somebody else has got hold of it.')}
${link(addressUrl, 'Change my email address', 'Where sign-in links and receipts go.')}
${row(ACCOUNT_PATHS.data, 'Download my data', 'All that we hold about you, as a JSON file.')}
${row(ACCOUNT_PATHS.delete, 'Delete my account', 'Ends your membership now, and removes your data.')}
</ul></section>`;
}

function invitationToSignIn(services: Services): Html | false {
  const signIn = html`<a href="${pathTo(services, PATHS.signIn)}">Sign in by email</a>`;
  return (
    services.accounts.outbox !== undefined &&
    html`<p>${signIn} for ${!requiresPseudonyms(services.catalog) && 'your feed, '}your address and your data.</p>`
  );
}
