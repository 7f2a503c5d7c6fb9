import type { Recipient } from '@open-membership/core';
import type { ValueShare } from '../public/value.ts';
import { compare, type Fraction, minus, plus, unitsIn, whole, ZERO } from './fraction.ts';

interface Balance {
  recipient: Recipient;
  owed: Fraction;
}

/** What each recipient is owed exactly, handed out in whole units. */
export class Ledger {
  readonly #balances = new Map<string, Balance>();

  credit(recipient: Recipient, amount: Fraction): void {
    const key = JSON.stringify([recipient.psp, recipient.account, recipient.fee === true]);
    const balance = this.#balances.get(key) ?? { recipient, owed: ZERO };
    balance.owed = plus(balance.owed, amount);
    this.#balances.set(key, balance);
  }

  /** Fees are settled apart, so that rounding never takes them out of the others' amount. */
  settle(): ValueShare[] {
    const balances = [...this.#balances.values()];
    return [false, true].flatMap((fee) =>
      handOut(balances.filter(({ recipient }) => (recipient.fee === true) === fee)),
    );
  }
}

/** Every whole unit that is owed in all, by largest remainder. A tie goes to the one listed first. */
function handOut(balances: Balance[]): ValueShare[] {
  let left = unitsIn(balances.reduce((sum, { owed }) => plus(sum, owed), ZERO));
  const paid = new Map<Balance, bigint>();
  while (left > 0n) {
    const neediest = balances.reduce((most, next) => (compare(next.owed, most.owed) > 0 ? next : most));
    const due = unitsIn(neediest.owed) || 1n;
    const units = due < left ? due : left;
    neediest.owed = minus(neediest.owed, whole(units));
    paid.set(neediest, (paid.get(neediest) ?? 0n) + units);
    left -= units;
  }
  return balances
    .filter((balance) => paid.has(balance))
    .map((balance) => {
      const { psp, account, name, fee = false } = balance.recipient;
      return { psp, account, ...(name && { name }), fee, amount: Number(paid.get(balance)) };
    });
}
