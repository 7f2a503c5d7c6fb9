import { describe, expect, it } from 'vitest';
import { grant, trendsOver } from '../../packages/roster/src/index.ts';
import { billingOf, buy } from '../support/client.ts';
import { OWNER, openDashboard } from '../support/owner.ts';
import { openShop, withOffers } from '../support/shop.ts';

describe('the figures', () => {
  it('count each member once, and spread what subscriptions pay over their months, by currency', async () => {
    const euros = { tier: 'paid', price: 'EUR 6.00', period: 'monthly', checkout: { mollie: true } };
    const once = {
      tier: 'paid',
      price: 'EUR 99.00',
      period: 'yearly',
      renews: false,
      checkout: { mollie: true },
    };
    const shop = await openShop({ config: withOffers({ euros, once }, { owners: OWNER }) });
    const purchase = (offer_id, email) => buy(shop.url, { offer_id }, { email });
    await (await purchase('paid-monthly', 'loyal@example.com')).play('renew');
    await purchase('paid-yearly', 'yearly@example.com');
    await (await purchase('paid-monthly', 'refunded@example.com')).play('refund');
    await purchase('euros', 'euros@example.com');
    await purchase('once', 'once@example.com');
    await grant(shop.roster, OWNER, 'friend@example.com', { tier: 'paid', isWelcomed: false });
    await grant(shop.roster, OWNER, 'friend@example.com', { tier: 'founding', isWelcomed: false });
    await shop.settled();

    const days = await trendsOver(shop.roster, 'month');
    expect(days.at(-1)).toMatchObject({ paying: 4, given: 1, free: 0, revenue: { USD: 1467, EUR: 600 } });
    expect(days.at(-10)).toEqual({
      at: expect.any(Number),
      paying: 1,
      given: 0,
      free: 0,
      revenue: { USD: 800 },
    });
    const months = await trendsOver(shop.roster, 'year');
    expect([days.length, months.length, months[0].paying]).toEqual([30, 12, 0]);
    const { text } = (await openDashboard(shop)).page;
    expect(text).toMatch(/Paying members4.*EUR a month€6\.00.*USD a month\$14\.67/);
  });

  it.each([2, 29])('are not thrown by a prorated upgrade after %i days', async (passed) => {
    const shop = await openShop({
      config: withOffers({
        'founding-yearly': { proration: 'daily', checkout: { stripe: 'price_founding_yearly' } },
      }),
    });
    const member = await buy(shop.url, { offer_id: 'paid-yearly' });
    await member.play('advance', { days: passed });
    const billing = billingOf(shop.url, member);
    await billing.do('change', { quote: (await billing.do('quote', { offer_id: 'founding-yearly' })).quote });
    await shop.settled();
    const days = await trendsOver(shop.roster, 'month');
    expect([days.at(-2).revenue, days.at(-1).revenue]).toEqual([{ USD: 667 }, { USD: 1667 }]);
  });
});
