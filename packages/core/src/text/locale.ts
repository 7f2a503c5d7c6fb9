import type { Price } from '../catalog/model.ts';
import { currencyDecimals, formatAmount, type Money } from '../money.ts';
import { type Instant, parsePeriod } from '../time.ts';

// Money, dates and periods as people read them. `locale` is a BCP 47 tag.

export function describeMoney(money: Money, locale: string): string {
  if (money.currency === 'sats') return `${money.amount.toLocaleString(locale)} sats`;
  const decimals = currencyDecimals(money.currency);
  return new Intl.NumberFormat(locale, {
    style: 'currency',
    currency: money.currency,
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  }).format(Number(formatAmount(money)));
}

export function describeDate(instant: Instant, locale: string): string {
  return new Date(instant).toLocaleDateString(locale, { dateStyle: 'long', timeZone: 'UTC' });
}

/** Such as "a month" or "3 months". */
export function describePeriod(period: string): string {
  const length = parsePeriod(period);
  if (!length) return period;
  return length.count === 1 ? `a ${length.unit}` : `${length.count} ${length.unit}s`;
}

/** Such as "$8.00 a month, including tax". */
export function describePrice(price: Price, locale: string, renews = true): string {
  const tax =
    price.taxInclusive === undefined ? '' : `, ${price.taxInclusive ? 'including' : 'excluding'} tax`;
  const each = price.model === 'per-seat' ? ' per seat,' : '';
  return `${describeMoney(price, locale)}${each} ${howOften(price.period, renews)}${tax}`;
}

function howOften(period: string | undefined, renews: boolean): string {
  if (period === undefined) return 'once';
  const length = describePeriod(period);
  if (!renews) return `once, for ${length}`;
  return length.startsWith('a ') ? length : `every ${length}`;
}
