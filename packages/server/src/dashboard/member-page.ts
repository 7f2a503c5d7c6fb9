import { describePrice, type Html, html, requiresPseudonyms, tierLabel } from '@open-membership/core';
import { billerOf, type Held, isRevocable, type MemberHistory, reasonFor } from '@open-membership/roster';
import { isAtProvider } from '@open-membership/store';
import { groupDetails } from '../groups/dashboard.ts';
import { facts, form, problem } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import { framed, type Visit } from './frame.ts';
import { addressOf, dateAndTime, shortDate, stateBadge, table } from './parts.ts';
import { memberPath } from './paths.ts';

/** It never shows the feed URL: a screen is easily shared, and the URL is the member's secret. */
export async function memberPage(visit: Visit, history: MemberHistory): Promise<Page> {
  const { services } = visit;
  const { member, state, held, events, devices } = history;
  const link = (step: 'grant' | 'replace', label: string): Html =>
    html`<a class="button secondary" href="${pathTo(services, memberPath(member.id, step))}">${label}</a>`;
  const hasOwnFeed = !requiresPseudonyms(services.catalog);
  const canMail = services.roster.outbox !== undefined && member.email !== null;
  const resend = form(
    { action: pathTo(services, memberPath(member.id, 'resend')), browser: visit },
    html`<button class="secondary">${hasOwnFeed ? 'Mail their feed again' : 'Mail them how to read'}</button>`,
  );
  const rows = events.map(({ at, text, actor }) => [
    dateAndTime(services, at),
    html`<span class="prose">${text}</span>`,
    actor,
  ]);
  return framed(visit, {
    section: 'members',
    title: addressOf(member),
    aside: stateBadge(state),
    body: html`<div class="stack">
${facts([
  ['Name', member.name ?? undefined],
  ['Known here since', shortDate(services, member.createdAt)],
  [
    'Address',
    member.email !== null &&
      (member.provenAt === null ? 'Not proven: they have never used a mailed link' : 'Proven'),
  ],
  [
    'Devices',
    devices &&
      `${devices.count}${devices.beyondLimit > 0 ? `, of which ${devices.beyondLimit} beyond your limit` : ''}`,
  ],
  ['Id', member.id],
])}
${namesakes(visit, history)}
<div class="actions">${link('grant', 'Give a tier')}${canMail && resend}${link('replace', hasOwnFeed ? 'Replace their feed URL' : 'Sign out their apps')}</div>
</div>
<section class="stack"><h2>Access</h2>
${held.length > 0 ? await Promise.all(held.map((each) => membershipCard(visit, each))) : html`<p>They have no membership.</p>`}
</section>
${rows.length > 0 && html`<section class="stack"><h2>History</h2>${table('Events', ['When', 'What', 'By'], rows)}</section>`}`,
  });
}

function namesakes({ services }: Visit, { namesakes: others }: MemberHistory): Html | false {
  const links = others.map(
    ({ id, createdAt }) =>
      html` <a href="${pathTo(services, memberPath(id))}">One of ${shortDate(services, createdAt)}.</a>`,
  );
  return (
    links.length > 0 &&
    html`<p class="notice">Other members gave this address too${!requiresPseudonyms(services.catalog) && ', and have feed URLs of their own'}. They become one account when its owner signs in.${links}</p>`
  );
}

async function membershipCard({ services }: Visit, held: Held): Promise<Html> {
  const { membership, summary } = held;
  const { catalog, locale } = services.billing.publication;
  const price = membership.subscription?.price;
  const revoke = pathTo(services, memberPath(membership.memberId, 'revoke'), { membership: membership.id });
  return html`<section class="card stack">
<div class="row spread"><h3>${tierLabel(catalog, summary.tier ?? 'No tier')}</h3>${stateBadge(summary.state)}</div>
<p>${reasonFor(services.roster, held)}</p>
${await groupDetails(services, held)}
${membership.flags?.map(({ message }) => problem(message))}
${
  isAtProvider(membership) &&
  facts([
    ['Price', price && describePrice(price, locale)],
    [`At ${billerOf(membership)}`, membership.reference],
    ['Customer', membership.customer ?? undefined],
  ])
}
${isRevocable(membership) && html`<div class="actions"><a class="button secondary" href="${revoke}">Revoke</a></div>`}
</section>`;
}
