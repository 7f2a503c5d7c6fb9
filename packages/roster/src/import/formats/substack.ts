import type { Row } from '../file/row.ts';
import type { Kind } from '../model.ts';
import { BadRow, quoted } from '../problems.ts';
import type { Format } from './format.ts';

/** Types are phrases, such as "Yearly Gift". The first that matches counts. Only a whole word gives access for ever. */
const TYPES: [RegExp, Kind][] = [
  [/gift/, 'gift'],
  [/\b(comp(ed|limentary)?|author)\b/, 'comp'],
  [/\blife ?time\b/, 'lifetime'],
  [/trial/, 'trial'],
  [/^free/, 'free'],
  [/\bpaid|month|year|annual|founding|group/, 'paying'],
];

/** The email list in a publication's archive, the dashboard's export, and the older list of paying subscribers. */
export const substack: Format = {
  signatures: [
    ['activesubscription'],
    ['emaildisabled'],
    ['stripeconnectedcustomerid'],
    ['type', 'stripeplan'],
    ['type', 'startdate', 'expirationdate'],
  ],
  hasUnnamedTiers: true,
  read(row) {
    const type = row.text('type', 'plan').toLowerCase().replaceAll('_', ' ');
    const entry = {
      tier: type.includes('founding') ? 'founding' : 'paid',
      until: row.end('expiry', 'expirationdate'),
      since: row.date('createdat', 'startdate'),
    };
    const kind = kindOf(row, type);
    if (kind === 'free') {
      const hasPaid = row.text('firstpaymentat', 'firstpaiddate') !== '' || entry.until !== undefined;
      return { kind: hasPaid ? 'former' : 'free', since: entry.since };
    }
    const isCancelled = kind === 'paying' && row.text('canceldate') !== '';
    return { ...entry, kind: isCancelled ? 'cancelled' : kind };
  },
};

function kindOf(row: Row, type: string): Kind {
  const kind = TYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (row.has('activesubscription')) {
    if (!row.isYes('activesubscription')) return 'free';
    return kind === undefined || kind === 'free' ? 'paying' : kind;
  }
  if (kind === undefined && type !== '')
    throw new BadRow(
      `The type ${quoted(row.text('type', 'plan'))} is none of: paid, founding, comp, gift, lifetime, trial, free.`,
    );
  return kind ?? 'free';
}
