import { groupCalled, type Html, html } from '@open-membership/core';
import { groupPeriodOf } from '@open-membership/payments';
import type { Held } from '@open-membership/roster';
import { memberLink } from '../dashboard/parts.ts';
import { memberPath } from '../dashboard/paths.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';

const SEATS_SHOWN = 100;

/** For the publisher: who is in a group that a member has bought, or whose group their seat is in. */
export async function groupDetails(
  services: Services,
  { membership, summary }: Held,
): Promise<Html | undefined> {
  const { store, catalog } = services;
  if (summary.group === undefined) return undefined;
  const { label } = groupCalled(catalog, summary.group);
  const period = groupPeriodOf(membership.facts);
  if (!period) {
    const purchase = await store.memberships.get(membership.seatOf ?? '');
    const buyer = purchase && (await store.members.get(purchase.memberId));
    return html`<p>${label}${buyer && html`, bought by ${memberLink(services, buyer)}`}.</p>`;
  }
  const taken = await store.seats.countTaken(membership.id);
  const links = (await store.seats.taken(membership.id, 1, SEATS_SHOWN)).map(
    ({ memberId, address }) =>
      html`<li><a href="${pathTo(services, memberPath(memberId))}">${address}</a></li>`,
  );
  const more = taken > SEATS_SHOWN && html`<li>And ${taken - SEATS_SHOWN} more.</li>`;
  return html`<p>${label}: ${taken} of ${period.seats} seats taken. Revoking it revokes them all.</p>
${links.length > 0 && html`<details><summary>The other seats</summary><ul class="rows">${links}${more}</ul></details>`}`;
}
