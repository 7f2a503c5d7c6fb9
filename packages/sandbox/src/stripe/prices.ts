import { formatMoney, type Money, parsePeriod } from '@open-membership/core';

export interface SandboxPrice {
  id: string;
  product: string;
  name: string;
  /** Minor units. */
  amount: number;
  currency: string;
  /** Such as P1M or P1Y. Absent on a price that is paid once. */
  period?: string;
  /** Its amounts in other currencies: minor units by upper-case code. */
  currencyOptions?: Record<string, number>;
  /** The lookup keys of its product's features, which Stripe Entitlements gives to subscribers. */
  features?: string[];
  /** Under Stripe Tax. Otherwise the tax comes on top. */
  taxInclusive?: boolean;
}

export const INTERVALS = ['day', 'week', 'month', 'year'] as const;

export interface Recurring {
  interval: (typeof INTERVALS)[number];
  interval_count: number;
}

/** What can be changed about a price. */
export interface PriceLabels {
  /** Absent: it is active. */
  active?: boolean;
  nickname?: string;
  metadata?: Record<string, string>;
}

/** A price as Stripe holds it: in Stripe's units, with the currency in lower case. */
export interface Price extends Omit<SandboxPrice, 'period' | 'currencyOptions'>, PriceLabels {
  created?: number;
  /** Made by `price_data`. */
  inline?: boolean;
  recurring?: Recurring;
  /** On a price in several currencies: all its amounts, the default first. The one in use is `amount`. */
  options?: { currency: string; amount: number }[];
}

export type RecurringPrice = Price & { recurring: Recurring };

export function priceRecordOf({ period, currencyOptions, ...price }: SandboxPrice): Price {
  const amounts = Object.entries({ [price.currency]: price.amount, ...currencyOptions }).map(
    ([code, amount]) => {
      const currency = code.toLowerCase();
      return { currency, amount: inStripeUnits(amount, currency) };
    },
  );
  const record = { ...price, ...amounts[0], ...(amounts.length > 1 && { options: amounts }) };
  if (period === undefined) return record;
  const length = parsePeriod(period);
  if (!length?.count)
    throw new Error(`Price ${price.id} has the period ${period}. Stripe takes one unit, as in P1M.`);
  return { ...record, recurring: { interval: length.unit, interval_count: length.count } };
}

/** Undefined if it is not sold in that currency. */
export function inCurrency(price: Price, currency: string): Price | undefined {
  const option = (price.options ?? [price]).find((candidate) => candidate.currency === currency);
  return option && { ...price, currency, amount: option.amount };
}

export function isRecurring(price: Price): price is RecurringPrice {
  return price.recurring !== undefined;
}

export function isSameInterval(
  { recurring: one }: RecurringPrice,
  { recurring: other }: RecurringPrice,
): boolean {
  return one.interval === other.interval && one.interval_count === other.interval_count;
}

const STRIPE_UNITS: Record<string, number> = { isk: 100, ugx: 100, mga: 0.01 };

export function inStripeUnits(minorUnits: number, currency: string): number {
  return Math.round(minorUnits * (STRIPE_UNITS[currency] ?? 1));
}

export function moneyOf(stripeUnits: number, currency: string): Money {
  return {
    amount: Math.round(stripeUnits / (STRIPE_UNITS[currency] ?? 1)),
    currency: currency.toUpperCase(),
  };
}

export function showAmount(stripeUnits: number, currency: string): string {
  return formatMoney(moneyOf(stripeUnits, currency));
}
