import type { Kind } from '../model.ts';
import type { Format } from './format.ts';

const STATUSES: Record<string, Kind> = {
  '': 'listed',
  active: 'listed',
  paid: 'paying',
  trial: 'trial',
  cancelled: 'cancelled',
  canceled: 'cancelled',
  gift: 'gift',
  comp: 'comp',
  lifetime: 'lifetime',
  free: 'free',
  former: 'former',
};

export const plain: Format = {
  signatures: [[]],
  read: (row) => ({
    tier: row.text('tier', 'plan'),
    until: row.end('until', 'expires', 'expiresat', 'expiry', 'expirationdate', 'enddate'),
    since: row.date('createdat'),
    kind: row.meaning(STATUSES, 'status'),
  }),
};
