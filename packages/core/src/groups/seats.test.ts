import { describe, expect, it } from 'vitest';
import { DAY, entitlementOf, HOUR, seatsHeld } from '../index.ts';

const POLICY = { revocation: 'chargeback-revocation', graceHours: 48, retryDays: 3 };
const month = (index, seats, more) => ({
  kind: 'period',
  id: `month ${index}`,
  basis: 'payment',
  tier: 'paid',
  group: 'team',
  orgId: 'org',
  seats,
  from: 30 * index * DAY,
  until: 30 * (index + 1) * DAY,
  payment: { id: `payment ${index}`, amount: 500, currency: 'USD' },
  ...more,
});
const seat = (purchase, more) => [{ kind: 'seat', id: 'seat', number: 3, from: DAY, purchase, ...more }];
const at = (now, ...memberships) => entitlementOf(memberships, POLICY, now);

describe('a seat', () => {
  it('has grace when its group shrinks or runs out, and none when it is taken away', () => {
    const shrinking = seat([month(0, 3), month(1, 2), { kind: 'renewal', id: 'r' }]);
    const states = [30 * DAY - 1, 30 * DAY, 30 * DAY + 48 * HOUR].map((now) => at(now, shrinking).state);
    expect(states).toEqual(['active', 'grace', 'lapsed']);
    expect(at(5 * DAY, seat([month(0, 3)], { until: 5 * DAY }))).toMatchObject({
      state: 'lapsed',
      endedAt: 5 * DAY,
    });
  });

  it('has nothing of a tier that its group had before it was given', () => {
    const { holdings } = at(
      32 * DAY,
      seat([month(0, 3, { tier: 'founding' }), month(1, 3)], { from: 31 * DAY }),
    );
    expect(holdings.map(({ tier }) => tier)).toEqual(['paid']);
  });

  it('is revoked with its group, also if it was given before we heard of the chargeback', () => {
    const purchase = [month(0, 3), { kind: 'chargeback', id: 'c', payment: 'payment 0', at: HOUR }];
    expect(at(2 * DAY, seat(purchase)).state).toBe('revoked');
  });

  it("leaves the grace of its holder's own membership when it is taken away", () => {
    const own = [{ kind: 'period', id: 'own', basis: 'grant', tier: 'paid', from: 0, until: 4 * DAY }];
    expect(at(5 * DAY, own, seat([month(0, 3)], { until: 5 * DAY })).state).toBe('grace');
  });

  it('can be asked for, as long as it opens something', () => {
    const held = { group: 'team', orgId: 'org', tier: 'paid' };
    expect(seatsHeld(at(31 * DAY, seat([month(0, 3)])))).toEqual([{ ...held, seatId: 'seat' }]);
    expect(seatsHeld(at(DAY, [month(0, 3)]))).toEqual([{ ...held, seatId: 'org' }]);
    expect(seatsHeld(at(40 * DAY, seat([month(0, 3)])))).toEqual([]);
  });
});
