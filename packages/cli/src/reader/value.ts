import { formatMoney, type Money, parseMoney } from '@open-membership/core';
import type { ValuePlan } from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { print, table } from '../print.ts';
import { type ItemFlags, itemNamed } from './items.ts';
import { blameUsage, readerFor } from './open.ts';

type ValueFlags = ItemFlags & { amount?: string; at?: number; played?: number };

export async function showSplit(feed: string, item: string | undefined, flags: ValueFlags): Promise<void> {
  const { at, played } = flags;
  const given = flags.amount === undefined ? undefined : amountIn(flags.amount);
  const terms = await readerFor(flags).value(feed, item && itemNamed(item, flags));
  if (!terms) throw new Error('It names nobody to pay: there is no om:value.');
  const from = at ?? 0;
  let plan: ValuePlan;
  try {
    plan = played === undefined ? terms.tip(given, at) : terms.stream(given).played(from, from + played);
  } catch (error) {
    return blameUsage(error);
  }
  const money = (amount: number): string => formatMoney({ amount, currency: plan.currency });
  const rows = plan.shares.map(({ amount, account, name = '', fee }) => [
    money(amount),
    account,
    name,
    fee ? 'fee' : '',
  ]);
  print(flags, plan, table([...rows, [money(plan.total), 'in all', '', '']]));
}

function amountIn(text: string): Money {
  const money = parseMoney(text);
  if (!money) throw new UsageError('--amount is a currency and a number, such as "sats 100" or "USD 1.50".');
  return money;
}
