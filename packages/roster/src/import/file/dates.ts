import { DAY, type Instant, parseInstant, SECOND } from '@open-membership/core';

export type DateOrder = 'day-first' | 'month-first';

/** For a date in digits with the year last, what it is in each order in which it exists. */
export type Readings = Partial<Record<DateOrder, Instant>>;

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:,? (?:at )?|t)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)?([+-]\d\d(?::?\d\d)?)?$/;
/** Spreadsheets count days from here. */
const DAY_ZERO = Date.UTC(1899, 11, 30);

/** Reads a date as programs, spreadsheets and people spell it. Without a zone it is in UTC. */
export function readDate(text: string): Instant | Readings | undefined {
  const standard = parseInstant(text);
  if (standard !== undefined) return standard;
  if (/^[3-7]\d{4}([.,]\d+)?$/.test(text))
    return DAY_ZERO + Math.round((Number(text.replace(',', '.')) * DAY) / SECOND) * SECOND;
  if (/^\d{10}(\d{3})?$/.test(text)) return Number(text.padEnd(13, '0'));

  const plain = text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const [time = '', hour = '0', minute = '00', second = '00', half, offset = ''] = TIME.exec(plain) ?? [];
  if (half && Number(hour) > 12) return undefined;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const at = (year: string, month: string | number, day: string): Instant | undefined => {
    const fullYear = year.length === 2 ? `20${year}` : year;
    return parseInstant(`${fullYear}-${two(month)}-${two(day)}T${two(hours)}:${minute}:${second}${offset}`);
  };
  const parts = plain
    .slice(0, plain.length - time.length)
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b| of\b/g, '')
    .split(/[-/., 年月日]+/)
    .filter((part) => part !== '');
  const [a = '', b = '', c = ''] = parts;
  if (parts.length !== 3) return undefined;
  if (/^\d{4}$/.test(a)) return at(a, monthCalled(b) || b, c);
  if (monthCalled(a)) return at(c, monthCalled(a), b);
  if (monthCalled(b)) return at(c, monthCalled(b), a);
  const readings = { 'day-first': at(c, b, a), 'month-first': at(c, a, b) };
  return readings['day-first'] === readings['month-first'] ? readings['day-first'] : readings;
}

/** From 1; 0 if it names none. */
function monthCalled(word: string): number {
  return word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word)) + 1;
}

function two(digits: string | number): string {
  return String(digits).padStart(2, '0');
}
