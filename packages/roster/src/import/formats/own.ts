import type { Kind } from '../model.ts';
import type { Format } from './format.ts';

const STATES: Record<string, Kind> = {
  '': 'listed',
  active: 'listed',
  grace: 'former',
  lapsed: 'former',
  revoked: 'revoked',
  none: 'free',
};

/** What `members export` prints. */
export const own: Format = {
  signatures: [['tier', 'state', 'until', 'provider']],
  read: (row) => ({
    tier: row.text('tier'),
    until: row.date('until'),
    since: row.date('createdat'),
    memberId: row.text('id').toLowerCase() || undefined,
    kind: row.meaning(STATES, 'state'),
  }),
};
