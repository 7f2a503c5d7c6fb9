import { type Entitlement, type Html, html, type Instant } from '@open-membership/core';
import { formatPosition } from '@open-membership/roster';
import type { Member, Position } from '@open-membership/store';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { memberPath } from './paths.ts';

// The pieces that the dashboard's pages share.

export const ROWS_PER_PAGE = 50;

type Cell = Html | string | number | false | undefined;

/** A narrow screen scrolls it sideways, which a keyboard can do too. */
export function table(label: string, headings: string[], rows: Cell[][]): Html {
  return html`<div class="table" role="region" aria-label="${label}" tabindex="0"><table>
<thead><tr>${headings.map((heading) => html`<th scope="col">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody>
</table></div>`;
}

const STATES: Record<Entitlement['state'], [label: string, className: string]> = {
  active: ['Active', ''],
  grace: ['In grace', 'quiet'],
  lapsed: ['Ended', 'quiet'],
  revoked: ['Revoked', 'problem'],
  none: ['No access', 'quiet'],
};

export function stateBadge(state: Entitlement['state']): Html {
  const [label, className] = STATES[state];
  return html`<span class="badge ${className}">${label}</span>`;
}

export function addressOf({ email }: Pick<Member, 'email'>): string {
  return email ?? 'No address';
}

export function memberLink(services: Services, member: Pick<Member, 'id' | 'email'>): Html {
  return html`<a href="${pathTo(services, memberPath(member.id))}">${addressOf(member)}</a>`;
}

export function shortDate({ billing }: Services, instant: Instant): string {
  return new Date(instant).toLocaleDateString(billing.publication.locale, {
    dateStyle: 'medium',
    timeZone: 'UTC',
  });
}

export function dateAndTime({ billing }: Services, instant: Instant): string {
  const format = { dateStyle: 'medium', timeStyle: 'short', timeZone: 'UTC' } as const;
  return `${new Date(instant).toLocaleString(billing.publication.locale, format)} UTC`;
}

export interface Paging {
  path: string;
  query?: Record<string, string>;
  isFirst: boolean;
  next: Position | undefined;
}

export function pager(services: Services, { path, query, isFirst, next }: Paging): Html | false {
  const link = (label: string, to: Record<string, string> | undefined): Html =>
    html`<a class="button secondary" href="${pathTo(services, path, to)}">${label}</a>`;
  return (
    (!isFirst || next !== undefined) &&
    html`<nav class="row" aria-label="Pages">${!isFirst && link('Newest', query)}${next && link('Older', { ...query, after: formatPosition(next) })}</nav>`
  );
}
