import { html, tierLabel } from '@open-membership/core';
import { billerOf, type MemberPage } from '@open-membership/roster';
import { field } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import { framed, type Visit } from './frame.ts';
import { memberLink, pager, shortDate, stateBadge, table } from './parts.ts';
import { DASHBOARD_PATHS } from './paths.ts';

export function membersPage(
  visit: Visit,
  { members, total, next }: MemberPage,
  search: string | undefined,
  isFirst: boolean,
): Page {
  const { services } = visit;
  const { catalog, locale } = services.billing.publication;
  const rows = members.map(({ member, state, tiers, held: [first] }) => [
    html`${memberLink(services, member)}${member.name !== null && html`<div class="small">${member.name}</div>`}`,
    stateBadge(state),
    tiers.map((tier) => tierLabel(catalog, tier)).join(', '),
    first && billerOf(first.membership),
    shortDate(services, member.createdAt),
  ]);
  const path = DASHBOARD_PATHS.members;
  return framed(visit, {
    section: 'members',
    title: 'Members',
    aside: html`<a class="button" href="${pathTo(services, DASHBOARD_PATHS.grant)}">Add a member</a>`,
    body: html`<div class="stack">
<form action="${pathTo(services, path)}" role="search" class="search">
${field({ label: 'Search by address, name or payment id', name: 'search', type: 'search', value: search })}
<button class="secondary">Search</button></form>
<p class="small">${total.toLocaleString(locale)} ${total === 1 ? 'member' : 'members'}${search !== undefined && ' found'}, present and former.</p>
${rows.length > 0 && table('Members', ['Member', 'State', 'Tier', 'Through', 'Since'], rows)}
${pager(services, { path, query: search === undefined ? undefined : { search }, isFirst, next })}
</div>`,
  });
}
