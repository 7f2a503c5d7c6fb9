import { BadRow } from '../problems.ts';
import type { Format } from './format.ts';

const PLAN = ['plan', 'planname', 'subscriptionplan'];
const ACTIVE = ['active', 'subscriptionactive'];

export const memberful: Format = {
  signatures: [['memberfulid']],
  read(row) {
    // Otherwise a column under a name that we do not know would make everyone a free member.
    if (!PLAN.some((column) => row.has(column)))
      throw new BadRow(
        'The header has no column "Plan". Give that name to the one with the plans, or add --format plain.',
      );
    const entry = {
      tier: row.text(...PLAN),
      until: row.end('expirationdate', 'expiresat', 'renewaldate'),
      since: row.date('createdat'),
    };
    if (entry.tier === '') return { kind: 'free', since: entry.since };
    if (row.text(...ACTIVE) !== '' && !row.isYes(...ACTIVE)) return { kind: 'former', since: entry.since };
    const isCancelled = entry.until !== undefined && row.text('autorenew') !== '' && !row.isYes('autorenew');
    return { ...entry, kind: isCancelled ? 'cancelled' : 'paying' };
  },
};
