import { type Catalog, FEWEST_SEATS, groupCalled, type Html, html, sizeOf } from '@open-membership/core';

export function seatsField(catalog: Catalog, group: string, value: string | number | undefined): Html {
  const most = sizeOf(groupCalled(catalog, group));
  return html`<label class="field">Number of seats
<span class="small">From ${FEWEST_SEATS} to ${most}, your own included.</span>
<input type="number" name="seats" value="${value}" min="${FEWEST_SEATS}" max="${most}" required></label>`;
}
