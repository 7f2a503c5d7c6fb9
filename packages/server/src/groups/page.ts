import { describeDate, groupCalled, type Html, html, isSelfManaged, PATHS } from '@open-membership/core';
import { type GroupPeriod, summaryOf } from '@open-membership/payments';
import type { Membership, TakenSeat } from '@open-membership/store';
import { accountPath } from '../account/done.ts';
import { copyable, emailField, facts, form, notice, problem } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { groupPath } from './paths.ts';

const SEATS_PER_PAGE = 100;

export interface GroupVisit {
  services: Services;
  browser: Browser;
  purchase: Membership;
  period: GroupPeriod;
}

export interface GroupView {
  /** From 1. */
  page?: number;
  report?: string;
  problem?: string;
  /** What was typed into the invitation. */
  email?: string;
  /** A directory token that was just made. */
  token?: string;
}

/** It shows the addresses that the buyer gave, and nothing that their holders have done since. */
export async function groupPage(visit: GroupVisit, view: GroupView = {}): Promise<Page> {
  const { services, purchase, period } = visit;
  const group = groupCalled(services.catalog, period.group);
  const taken = await services.store.seats.countTaken(purchase.id);
  const isActive = summaryOf(services.billing, purchase, Date.now()).state === 'active';
  const canInvite = isActive && taken < period.seats;
  const overfull = `More people are listed than the ${period.seats} that are paid for. Those who came last have no access, until you remove others or have more seats.`;
  return {
    title: group.label,
    body: html`<div><h1>${group.label}</h1><p class="lead">${taken} of ${period.seats} seats taken</p></div>
${notice(view.report)}${problem(view.problem)}
${problem(isActive ? undefined : 'This group is not paid for, so its seats have ended.')}
${problem(isActive && taken > period.seats ? overfull : undefined)}
${isSelfManaged(group) ? await directoryPanel(visit, view.token) : canInvite && invitation(visit, view.email)}
${await people(visit, taken, view.page ?? 1)}
<p><a class="button secondary" href="${accountPath(services)}">Back to your account</a></p>`,
  };
}

function invitation({ services, browser, purchase }: GroupVisit, value: string | undefined): Html {
  const hint = 'We mail them their own access, and say that it is from your address.';
  return form(
    { action: pathTo(services, groupPath(purchase.id, 'invite')), browser, className: 'card stack' },
    html`${emailField({ label: 'Their email address', value, hint, isAnothers: true })}<button>Invite</button>`,
  );
}

async function directoryPanel({ services, browser, purchase }: GroupVisit, token?: string): Promise<Html> {
  const madeAt = (await services.store.directories.tokenBy('purchaseId', purchase.id))?.createdAt;
  const { catalog, locale } = services.billing.publication;
  const shown = (label: string, value: string): Html => html`<div><h3>${label}</h3>${copyable(value)}</div>`;
  const replace = form(
    { action: pathTo(services, groupPath(purchase.id, 'token')), browser },
    madeAt === undefined
      ? html`<button>Make a token</button>`
      : html`${facts([['Token made', describeDate(madeAt, locale)]])}
<p class="small">A new token stops this one at once. The seats stay as they are.</p>
<button class="secondary">Replace the token</button>`,
  );
  return html`<section class="card stack"><h2>Your directory</h2>
<p>Okta, Microsoft Entra or any other SCIM 2.0 client fills the seats. Each active user is mailed their own access.</p>
${shown('SCIM URL', catalog.provider + PATHS.scim)}
${token === undefined ? replace : html`${shown('Bearer token', token)}${notice('Copy the token now. We cannot show it again.')}`}
</section>`;
}

async function people(visit: GroupVisit, taken: number, wanted: number): Promise<Html> {
  const { services, browser, purchase } = visit;
  const pages = Math.ceil(taken / SEATS_PER_PAGE);
  const page = Math.min(wanted, pages);
  const seats = await services.store.seats.taken(
    purchase.id,
    (page - 1) * SEATS_PER_PAGE + 1,
    page * SEATS_PER_PAGE,
  );
  const link = (label: string, to: number): Html =>
    html`<a class="button secondary" href="${pathTo(services, groupPath(purchase.id), { page: String(to) })}">${label}</a>`;
  return html`<section class="stack"><h2>People</h2><ul class="card rows">
${page === 1 && html`<li><strong>${browser.member.email ?? ''}</strong><p class="small">Your own seat</p></li>`}
${seats.map((seat) => seatRow(visit, seat))}</ul>
${pages > 1 && html`<nav class="row" aria-label="Pages">${page > 1 && link('Earlier', page - 1)}${page < pages && link('Later', page + 1)}</nav>`}
</section>`;
}

function seatRow({ services, browser, purchase, period }: GroupVisit, seat: TakenSeat): Html {
  const since = `Since ${describeDate(seat.from, services.billing.publication.locale)}`;
  const action = pathTo(services, groupPath(purchase.id, 'remove'));
  return html`<li>${form(
    { action, browser, hidden: { seat: seat.id }, className: 'row spread' },
    html`<div><strong>${seat.address}</strong><p class="small">${seat.number > period.seats ? 'Waiting for a seat' : since}</p></div>
<button class="secondary">Remove<span class="unseen"> ${seat.address}</span></button>`,
  )}</li>`;
}
