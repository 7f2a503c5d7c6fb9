import type { Kind } from '../model.ts';
import type { Format } from './format.ts';

const STATUSES: Record<string, Kind> = {
  activepatron: 'paying',
  declinedpatron: 'declined',
  formerpatron: 'former',
  '': 'free',
};

export const patreon: Format = {
  signatures: [['patronstatus']],
  read(row) {
    const entry = { tier: row.text('tier'), since: row.date('patronagesincedate') };
    const expiry = row.end('accessexpiration');
    const nextCharge = row.end('nextchargedate');
    const kind = row.meaning(STATUSES, 'patronstatus');
    // A declined patron has a next charge too, but has not paid for the time until then.
    if (kind !== 'paying') return { ...entry, kind, until: expiry };
    return { ...entry, kind: row.isYes('freetrial') ? 'trial' : 'paying', until: expiry ?? nextCharge };
  },
};
