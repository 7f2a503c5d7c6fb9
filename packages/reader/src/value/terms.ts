import type { Value } from '@open-membership/core';
import { ReaderError } from '../public/error.ts';
import type { ValueAmount, ValuePlan, ValueStream, ValueTerms } from '../public/value.ts';
import { fractionOf, minus, portion, whole } from './fraction.ts';
import { Ledger } from './ledger.ts';
import { type Paying, payShares } from './pay.ts';
import { creditAt, stretchesOf, takesShare } from './splits.ts';

const SECONDS_IN = { minute: 60, second: 1 };
const TIMES_AN_HOUR = { minute: 60, second: 3600, item: 1 };
const MOST_RECIPIENTS = 500;
/** In percent. A listener who agreed to a rate should not pay a multiple of it. */
const MOST_FEES = 100;
/** In sats, for a tip, an item or an hour. A feed must not empty a wallet that trusts its suggestion. */
const LARGEST_SUGGESTION = 100_000;
/** These keep every total within the numbers that are exact. */
const LARGEST_AMOUNT = 1_000_000_000;
const LATEST_POSITION = 1_000_000;

export function valueTermsOf(value: Value, paying: Paying): ValueTerms {
  checkPayable(value);
  const { type, suggested, unit = 'minute' } = value;
  return {
    type,
    suggested,
    unit,
    tip(given, at) {
      const { amount, currency } = checkedAmount(given ?? ifModest(suggested, 1));
      const ledger = new Ledger();
      creditAt(ledger, value, whole(BigInt(amount)), at === undefined ? at : checkedPosition(at));
      return planFrom(ledger, currency);
    },
    stream(rate) {
      // A tip's suggestion is for one payment, and would be paid every minute.
      const usual = type === 'tip' ? undefined : suggested;
      return streamOf(value, checkedAmount(rate ?? ifModest(usual, TIMES_AN_HOUR[unit])));
    },
    pay: (plan, wallet) => payShares(plan, wallet, paying),
  };
}

function streamOf(value: Value, { amount, currency }: ValueAmount): ValueStream {
  const { unit = 'minute' } = value;
  const [ledger, rate] = [new Ledger(), whole(BigInt(amount))];
  let hasBegun = false;
  return {
    played(from, to) {
      if (checkedPosition(from) > checkedPosition(to))
        throw new ReaderError('invalid_input', `Playing cannot end at ${to} when it begins at ${from}.`);
      if (unit !== 'item') {
        for (const [start, end] of stretchesOf(value, from, to)) {
          const seconds = minus(fractionOf(end), fractionOf(start));
          creditAt(ledger, value, portion(rate, seconds, fractionOf(SECONDS_IN[unit])), start);
        }
      } else if (!hasBegun && to > from) {
        creditAt(ledger, value, rate, undefined);
        hasBegun = true;
      }
      return planFrom(ledger, currency);
    },
  };
}

function planFrom(ledger: Ledger, currency: string): ValuePlan {
  const shares = ledger.settle();
  return { currency, total: shares.reduce((sum, { amount }) => sum + amount, 0), shares };
}

function checkPayable({ recipients, splits }: Value): void {
  const refuse = (fault: string): never => {
    throw new ReaderError('bad_answer', `The feed's om:value ${fault}.`);
  };
  if (!recipients.some(takesShare)) refuse('names nobody to pay');
  if (splits.reduce((sum, split) => sum + split.recipients.length + 1, recipients.length) > MOST_RECIPIENTS)
    refuse(`has more than ${MOST_RECIPIENTS} recipients and time splits`);
  for (const timed of [[], ...splits.map((split) => split.recipients)]) {
    const fees = [...recipients, ...timed].reduce((sum, { fee, split }) => (fee ? sum + split : sum), 0);
    if (fees > MOST_FEES) refuse(`adds fees of ${fees}%`);
  }
}

function ifModest(suggested: ValueAmount | undefined, times: number): ValueAmount | undefined {
  if (suggested?.currency !== 'sats' || suggested.amount * times <= LARGEST_SUGGESTION) return suggested;
  throw new ReaderError(
    'invalid_input',
    `The feed suggests over ${LARGEST_SUGGESTION.toLocaleString('en')} sats for a tip, an item or an hour. Give the amount yourself.`,
  );
}

function checkedAmount(given: ValueAmount | undefined): ValueAmount {
  if (!given) throw new ReaderError('invalid_input', 'The feed suggests no amount for this. Give one.');
  if (Number.isInteger(given.amount) && given.amount >= 0 && given.amount <= LARGEST_AMOUNT) return given;
  throw new ReaderError(
    'invalid_input',
    `An amount is a whole number of sats or cents, up to ${LARGEST_AMOUNT}.`,
  );
}

function checkedPosition(seconds: number): number {
  if (seconds >= 0 && seconds <= LATEST_POSITION) return seconds;
  throw new ReaderError('invalid_input', `A position is a number of seconds from 0 to ${LATEST_POSITION}.`);
}
