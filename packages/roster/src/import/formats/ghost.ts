import type { Format } from './format.ts';

export const ghost: Format = {
  signatures: [['complimentaryplan'], ['subscribedtoemails']],
  read(row, hasCustomer) {
    const entry = { tier: row.text('tiers', 'products', 'importtier'), since: row.date('createdat') };
    if (row.text('deletedat') !== '') return { ...entry, kind: 'former' };
    if (row.isYes('complimentaryplan')) return { ...entry, kind: 'comp' };
    if (row.text('giftid') !== '') return { ...entry, kind: 'gift' };
    if (entry.tier !== '') return { ...entry, kind: 'paying' };
    // A customer stays on the row after their subscription has ended. If one is running, Stripe will say so.
    return { ...entry, kind: hasCustomer ? 'former' : 'free' };
  },
};
