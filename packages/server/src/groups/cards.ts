import { describeDate, groupCalled, type Html, html, seatIn, tierLabel } from '@open-membership/core';
import { groupPeriodOf } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import type { Held } from '../account/membership-card.ts';
import { facts } from '../pages/controls.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { groupPath, leavePath } from './paths.ts';

// What the account page shows of groups.

/** Neither left nor taken back, though it may give no access at present. */
export function isKeptSeat({ facts: history }: Membership): boolean {
  const seat = seatIn(history);
  return seat !== undefined && seat.until === undefined;
}

/** It says nothing of the group's billing, not even why it has ended. */
export function seatCard(services: Services, { membership, summary }: Held): Html {
  const { catalog, locale } = services.billing.publication;
  const { state, tier, group, endsAt } = summary;
  const standing = state === 'active' ? 'Active' : state === 'none' ? 'Waiting' : 'Ended';
  return html`<section class="card stack">
<div class="row spread"><h3>${tier === undefined ? 'A seat' : tierLabel(catalog, tier)}</h3>
<span class="badge ${state !== 'active' && 'quiet'}">${standing}</span></div>
${facts([
  ['Your seat', group && groupCalled(catalog, group).label],
  ['Ended', endsAt !== undefined && describeDate(endsAt, locale)],
])}
<p class="small">Whoever gave you this seat pays for it, and can take it back.</p>
${isKeptSeat(membership) && html`<div class="actions"><a class="button secondary" href="${pathTo(services, leavePath(membership.id))}">Leave the group</a></div>`}
</section>`;
}

/** Such as "Family plan, 6 seats". Undefined unless this membership bought a group. */
export function describeGroup({ catalog }: Services, { facts: history }: Membership): string | undefined {
  const period = groupPeriodOf(history);
  return period && `${groupCalled(catalog, period.group).label}, ${period.seats} seats`;
}

export function seatsLink(services: Services, { id, facts: history }: Membership): Html | undefined {
  return (
    groupPeriodOf(history) &&
    html`<a class="button" href="${pathTo(services, groupPath(id))}">Manage seats</a>`
  );
}
