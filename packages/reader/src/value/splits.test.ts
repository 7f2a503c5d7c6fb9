import fc from 'fast-check';
import { expect, it } from 'vitest';
import { valueTermsOf } from './terms.ts';

const to = (account, split, fee) => ({ psp: 'lightning', account, split, fee });
const sats = (amount) => ({ amount, currency: 'sats' });
const termsOf = (recipients, more = {}) =>
  valueTermsOf({ type: 'both', recipients, splits: [], ...more }, { fetch, isFeedLocal: false });

function sums(...plans) {
  const byAccount = {};
  for (const { account, amount } of plans.flatMap((plan) => plan.shares))
    byAccount[account] = (byAccount[account] ?? 0) + amount;
  return byAccount;
}

const GUEST = { startTime: 600, duration: 180, remotePercentage: 80, recipients: [to('guest', 100)] };

it('gives the odd unit of a tip to the largest remainder, and a fee on top', () => {
  const plan = termsOf([to('a', 33), to('b', 33), to('c', 34), to('editor', 5, true)]).tip(sats(101));
  expect([sums(plan), plan.total]).toEqual([{ a: 33, b: 33, c: 35, editor: 5 }, 106]);
});

it('takes splits that do not make 100 as proportions', () => {
  expect(sums(termsOf([to('a', 1), to('b', 3)]).tip(sats(100)))).toEqual({ a: 25, b: 75 });
});

it("pays a guest from a time split's first second up to its end, and keeps the host's fee on the whole", () => {
  const terms = termsOf([to('host', 100), to('app', 10, true)], { splits: [GUEST], suggested: sats(100) });
  expect([599, 600, 779.5, 780].map((at) => sums(terms.tip(undefined, at)).guest)).toEqual([
    undefined,
    80,
    80,
    undefined,
  ]);
  expect(sums(terms.stream().played(570, 810))).toEqual({ host: 160, guest: 240, app: 40 });
});

it('lets the first of two overlapping time splits win, and gives it all where it names no percentage', () => {
  const first = { startTime: 0, duration: 700, recipients: [to('band', 100), to('label', 10, true)] };
  const plan = termsOf([to('host', 100)], { splits: [first, GUEST] }).tip(sats(100), 650);
  expect(sums(plan)).toEqual({ band: 100, label: 10 });
});

it('pays a share too small for one minute in a later one', () => {
  const stream = termsOf([to('a', 99), to('b', 1), to('fee', 2, true)]).stream(sats(10));
  const minutes = Array.from({ length: 10 }, (_, minute) => stream.played(minute * 60, minute * 60 + 60));
  expect(sums(...minutes)).toEqual({ a: 99, b: 1, fee: 2 });
});

it('pays by the second, or once for the item', () => {
  expect(
    termsOf([to('a', 100)], { unit: 'second' })
      .stream(sats(2))
      .played(0.1, 10.1).total,
  ).toBe(20);
  const once = termsOf([to('a', 100)], { unit: 'item' }).stream(sats(500));
  expect([once.played(0, 60).total, once.played(60, 120).total]).toEqual([500, 0]);
});

it('refuses what it cannot split, and says why', () => {
  const terms = termsOf([to('a', 100)], { type: 'tip', suggested: sats(5000) });
  expect(() => terms.stream()).toThrow('suggests no amount');
  expect(() => terms.tip(sats(1.5))).toThrow('whole number');
  expect(() => terms.stream(sats(1)).played(5, Number.NaN)).toThrow('number of seconds');
  expect(() => terms.stream(sats(1)).played(5, 4)).toThrow('cannot end at 4');
  expect(() => termsOf([to('a', 0), to('fee', 5, true)])).toThrow('nobody to pay');
  expect(() => termsOf([to('a', 100), to('x', 60, true), to('y', 60, true)])).toThrow('fees of 120%');
});

it('never loses or invents a unit, however the listening is cut up', () => {
  const shares = fc.array(fc.integer({ min: 1, max: 100 }), { minLength: 1, maxLength: 7 });
  const steps = fc.array(fc.integer({ min: 0, max: 400 }), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(shares, steps, fc.integer({ min: 0, max: 5000 }), (splits, lengths, rate) => {
      const recipients = splits.map((split, index) => to(`r${index}`, split));
      const stream = termsOf(recipients, { splits: [GUEST] }).stream(sats(rate));
      let at = 0;
      const plans = lengths.map((length) => {
        at += length;
        return stream.played(at - length, at);
      });
      expect(plans.reduce((sum, { total }) => sum + total, 0)).toBe(Math.floor((rate * at) / 60));
      const ofGuest = (rate * Math.max(0, Math.min(at, 780) - 600) * 0.8) / 60;
      const all = splits.reduce((sum, split) => sum + split);
      const paid = sums(...plans);
      for (const { account, split } of recipients)
        expect(Math.abs((paid[account] ?? 0) - (((rate * at) / 60 - ofGuest) * split) / all)).toBeLessThan(2);
    }),
    { seed: 6, numRuns: 200 },
  );
});
