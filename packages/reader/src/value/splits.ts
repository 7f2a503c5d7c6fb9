import type { Recipient, TimeSplit, Value } from '@open-membership/core';
import { type Fraction, fractionOf, minus, plus, portion, ZERO } from './fraction.ts';
import type { Ledger } from './ledger.ts';

const HUNDRED = fractionOf(100);

/**
 * Credits an amount that is paid at one position. A time split takes its percentage from the ordinary
 * recipients, while their fees stay on the whole, as in podcast:valueTimeSplit.
 */
export function creditAt(ledger: Ledger, value: Value, amount: Fraction, position: number | undefined): void {
  const split = position === undefined ? undefined : timeSplitAt(value, position);
  const remote = split ? portion(amount, fractionOf(split.remotePercentage ?? 100), HUNDRED) : ZERO;
  creditShares(ledger, value.recipients, minus(amount, remote));
  creditFees(ledger, value.recipients, amount);
  if (!split) return;
  creditShares(ledger, split.recipients, remote);
  creditFees(ledger, split.recipients, remote);
}

/** The stretches between two positions in each of which the same people are paid. */
export function stretchesOf({ splits }: Value, from: number, to: number): [from: number, to: number][] {
  const edges = splits.flatMap((split) => [split.startTime, endOf(split)]);
  const starts = [...new Set([from, ...edges.filter((edge) => edge > from && edge < to)])].sort(
    (a, b) => a - b,
  );
  return starts.map((start, index) => [start, starts[index + 1] ?? to]);
}

export function takesShare({ fee, split }: Recipient): boolean {
  return !fee && fractionOf(split).over > 0n;
}

/** Where two overlap the first wins. One that names nobody to pay is passed over. */
function timeSplitAt({ splits }: Value, position: number): TimeSplit | undefined {
  return splits.find(
    (split) => split.startTime <= position && position < endOf(split) && split.recipients.some(takesShare),
  );
}

function endOf({ startTime, duration }: TimeSplit): number {
  return startTime + duration;
}

/** Splits only SHOULD make 100, so they are taken as proportions. */
function creditShares(ledger: Ledger, recipients: Recipient[], amount: Fraction): void {
  const sharing = recipients.filter(takesShare);
  const all = sharing.reduce((sum, { split }) => plus(sum, fractionOf(split)), ZERO);
  for (const recipient of sharing)
    ledger.credit(recipient, portion(amount, fractionOf(recipient.split), all));
}

function creditFees(ledger: Ledger, recipients: Recipient[], amount: Fraction): void {
  for (const recipient of recipients.filter(({ fee }) => fee))
    ledger.credit(recipient, portion(amount, fractionOf(recipient.split), HUNDRED));
}
