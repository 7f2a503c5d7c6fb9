import { formatMoney, type Money, type Price } from '@open-membership/core';
import { price } from '../config/values.ts';
import { UsageError } from '../failures.ts';
import { fitting, type Interview } from './interview.ts';
import { lines, type Section, TIER } from './section.ts';

export interface NewOffer {
  period: 'monthly' | 'yearly';
  price: Price;
}

const SYMBOLS: Record<string, string> = { '€': 'EUR', '£': 'GBP' };

export async function askForOffers(interview: Interview): Promise<NewOffer[]> {
  const monthly = await interview.answer({
    flag: 'monthly',
    message: 'What does a month cost? Enter sells only years.',
    example: 'USD 8 or EUR 7.50',
    fallback: '',
    read: (answer) => readPrice(answer),
  });
  const yearly = await interview.answer({
    flag: 'yearly',
    message: `What does a year cost?${monthly ? ' Enter sells only months.' : ''}`,
    example: `${monthly?.currency ?? 'USD'} 80`,
    fallback: monthly && '',
    read: (answer) => readPrice(answer, monthly?.currency),
  });
  const offers: NewOffer[] = [];
  if (monthly) offers.push({ period: 'monthly', price: { ...monthly, period: 'P1M' } });
  if (yearly) offers.push({ period: 'yearly', price: { ...yearly, period: 'P1Y' } });
  return offers;
}

/** Also as people type it: "€7,50", or a bare amount once the currency is known. */
function readPrice(answer: string, usualCurrency?: string): Money | undefined {
  if (answer === '') return undefined;
  if (answer.includes('$')) throw new UsageError('Many currencies use $. Name yours, as in USD 8 or CAD 8.');
  if (/[.,]\d{3}/.test(answer))
    throw new UsageError('Write it without a separator for thousands, as in USD 1200.');
  const spelt = answer
    .replace(/[€£]|[a-z]+/gi, (currency) => ` ${SYMBOLS[currency] ?? currency} `)
    .replace(',', '.');
  return fitting(price)(usualCurrency && /^[\d.]+$/.test(spelt) ? `${usualCurrency} ${spelt}` : spelt);
}

export function offersSection(offers: NewOffer[], checkoutOf: (index: number) => string): Section[] {
  const entries = offers.flatMap(({ period, price: money }, index) => [
    `  - id: ${TIER.id}-${period}`,
    `    tier: ${TIER.id}`,
    `    price: ${formatMoney(money)}`,
    `    period: ${period}`,
    `    checkout: { ${checkoutOf(index)} }`,
  ]);
  return offers.length === 0 ? [] : [{ yaml: lines('# What is on sale.', 'offers:', entries) }];
}
