import { formatMoney, type Price, parsePeriod } from '@open-membership/core';

/** Such as "USD 8.00 every month". */
export function priceInWords(price: Price): string {
  const length = price.period === undefined ? undefined : parsePeriod(price.period);
  const amount = `${formatMoney(price)}${price.model === 'per-seat' ? ' per seat' : ''}`;
  if (!length) return `${amount} once`;
  return `${amount} every ${length.count === 1 ? length.unit : `${length.count} ${length.unit}s`}`;
}
