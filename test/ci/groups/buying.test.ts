import { describe, expect, it } from 'vitest';
import { STRIPE_PRICES } from '../../../packages/cli/src/demo/publication.ts';
import { connect } from '../../../packages/payments/src/stripe/client.ts';
import { BUYER, buyGroup, GROUPS, openGroupShop } from '../../groups/support.ts';
import {
  accessOf,
  bearer,
  billingOf,
  buy,
  eventually,
  expectAccess,
  getFeed,
  postJson,
  refusal,
} from '../../support/client.ts';
import { PROVIDERS } from '../../support/shop.ts';
import { signIn, visitor } from '../../support/visitor.ts';

const charged = async (member) => (await member.ledger()).charges.map(({ amount }) => amount);
const seatsOf = async (shop, member) => (await billingOf(shop.url, member).membership()).seats;

describe.each(PROVIDERS)('a group through %s', (psp) => {
  it("costs the catalog's price, flat or for each seat, and keeps its size through renewals and plan changes", async () => {
    const shop = await openGroupShop();
    for (const [request, seats, amount] of [
      [{ offer_id: 'family' }, 3, 2000],
      [{ offer_id: 'club-pass', seats: '4' }, 4, 6000],
      [{ offer_id: 'club', seats: 7, amount: 1 }, 7, 4200],
    ]) {
      const member = await buy(shop.url, { psp, ...request });
      expect([await seatsOf(shop, member), await charged(member)]).toEqual([seats, [amount]]);
      expect(await accessOf(member)).toBe('full');
    }

    const club = await buy(shop.url, { psp, offer_id: 'club', seats: 4 });
    const billing = billingOf(shop.url, club);
    expect((await billing.membership()).subscription).toMatchObject({
      price: { amount: '24.00' },
      can_change_to: ['club', 'club-trial'],
    });
    for (const offer_id of ['paid-monthly', 'family', 'team'])
      expect(await refusal(billing.ask('quote', { offer_id }))).toEqual([409, 'not_changeable']);
    await billing.do('change', await billing.do('quote', { offer_id: 'club-trial' }));
    await club.play('renew');
    await shop.settled();
    expect([await seatsOf(shop, club), await charged(club)]).toEqual([4, [2400, 2800]]);

    const alone = billingOf(shop.url, await buy(shop.url, { psp }));
    expect((await alone.membership()).subscription.can_change_to).toEqual(['paid-yearly', 'founding-yearly']);
    expect(await refusal(alone.ask('quote', { offer_id: 'family' }))).toEqual([409, 'not_changeable']);
  });

  it('changes its number of seats as quoted, and never to fewer than are taken', async () => {
    const shop = await openGroupShop();
    const club = await buyGroup(shop, { psp, offer_id: 'club', seats: 3 });
    const billing = billingOf(shop.url, club);
    const quoteFor = (seats) => billing.ask('quote', { offer_id: 'club', seats });
    await club.invite('a@example.com');
    await club.invite('b@example.com');
    expect(await refusal(quoteFor(2))).toEqual([409, 'not_changeable']);
    expect(await refusal(quoteFor(3))).toEqual([409, 'not_changeable']);
    expect(await refusal(quoteFor(51))).toEqual([400, 'invalid_request']);

    const more = await (await quoteFor(5)).json();
    expect([more.due_now.amount, more.next_charge.amount]).toEqual([
      psp === 'stripe' ? '12.00' : '0.00',
      '30.00',
    ]);
    await Promise.all([1, 2].map(() => billing.do('change', more)));
    expect(await seatsOf(shop, club)).toBe(psp === 'stripe' ? 5 : 3);
    await club.play('renew');
    await shop.settled();
    expect(await seatsOf(shop, club)).toBe(5);

    await club.browser.open(`${shop.url}/account`);
    await club.browser.follow('Change plan or seats');
    expect((await club.browser.press('See what it costs', { seats: '4' })).text).toMatch(
      /Seats ?4.*Nothing.*\$24/,
    );
    await club.browser.press('Change my plan');
    await billing.do('cancel');
    await billing.do('resume');
    expect(await seatsOf(shop, club)).toBe(5);
    await club.play('renew');
    await shop.settled();
    expect(await seatsOf(shop, club)).toBe(4);
    expect(await charged(club)).toEqual(psp === 'stripe' ? [1800, 1200, 3000, 2400] : [1800, 3000, 2400]);
  });
});

describe('the seats that are paid for', () => {
  it('change at Mollie also where a new price makes them cost the same as before', async () => {
    const shop = await openGroupShop();
    const club = await buy(shop.url, { psp: 'mollie', offer_id: 'club', seats: 4 });
    const cheaper = { id: 'club', tier: 'paid', group: 'club', per_seat: true, price: 'USD 4' };
    await shop.restart({ offers: [{ ...cheaper, period: 'monthly', checkout: { mollie: true } }] });
    const billing = billingOf(shop.url, club);
    await billing.do('change', await billing.do('quote', { offer_id: 'club', seats: 6 }));
    await club.play('renew');
    await shop.settled();
    expect([await seatsOf(shop, club), await charged(club)]).toEqual([6, [2400, 2400]]);
  });

  it('are all that Stripe credits, after cancelling has dropped the charge for more', async () => {
    const shop = await openGroupShop();
    const club = await buy(shop.url, { offer_id: 'club', seats: 3 });
    const stripe = connect(shop.sandbox.stripe);
    const [{ id, items }] = (await stripe.subscriptions.list()).data;
    await stripe.subscriptions.update(id, {
      items: [{ id: items.data[0].id, price: 'price_club', quantity: 10 }],
      proration_behavior: 'create_prorations',
    });
    const billing = billingOf(shop.url, club);
    await billing.do('cancel');
    await billing.do('resume');
    expect([await seatsOf(shop, club), (await billing.membership()).subscription.price.amount]).toEqual([
      3,
      '60.00',
    ]);
    expect((await billing.do('quote', { offer_id: 'club', seats: 11 })).due_now.amount).toBe('48.00');
  });
});

describe('buying a group', () => {
  it('is offered in discovery and the feed, and refuses a number of seats that it cannot honour', async () => {
    const shop = await openGroupShop();
    const { groups, offers, tiers } = await (await fetch(`${shop.url}/.well-known/open-membership`)).json();
    expect(groups.slice(0, 2)).toEqual([
      { id: 'family', label: 'Family plan', kind: 'family', seats: 3, admin: 'publisher-managed' },
      {
        id: 'team',
        label: 'Team plan',
        kind: 'company',
        seats: 500,
        admin: 'self-managed',
        scim_endpoint: `${shop.url}/scim/v2`,
        scim_version: '2.0',
      },
    ]);
    expect(offers.find(({ id }) => id === 'team')).toMatchObject({
      group: 'team',
      price: { model: 'per-seat' },
    });
    expect(tiers[0].price).toBe('USD 8.00');
    expect((await getFeed(`${shop.url}/feed/om/`)).catalog.groups).toHaveLength(3);

    const checkout = (request) => refusal(postJson(`${shop.url}/api/om/checkout`, request));
    for (const seats of [undefined, 1, 0, -3, 2.5, 51, '4x', '1e1', [4], true])
      expect(await checkout({ offer_id: 'club', seats }), String(seats)).toEqual([400, 'invalid_request']);
    expect(await checkout({ offer_id: 'family', seats: 9 })).toEqual([400, 'invalid_request']);
    expect(await checkout({ offer_id: 'family', as_gift: true })).toEqual([400, 'not_giftable']);
  });

  it("asks for the seats on the subscribe page, and goes beside a membership of one's own without a flag", async () => {
    const shop = await openGroupShop();
    const own = await buy(shop.url, {}, { email: BUYER });
    const browser = await signIn(shop, BUYER);
    const order = async () => {
      expect((await browser.open(`${shop.url}/subscribe`)).text).toContain('$6.00 per seat, a month');
      return browser.press('Subscribe', { offer_id: 'club' });
    };
    await order();
    expect((await browser.press('Continue', { seats: '99' })).text).toContain(
      'The number of seats must be from 2 to 50',
    );
    expect((await browser.press('Continue', { seats: '4' })).text).toContain('24.00');
    expect((await browser.press('Pay', { email: BUYER })).text).toContain('The first seat is yours');
    expect((await browser.follow('manage your group')).text).toContain('1 of 4 seats');
    await order();
    expect((await browser.press('Continue', { seats: '4' })).text).toContain(
      'You have a subscription already',
    );
    expect([await accessOf(own, 'Alone'), await accessOf(own, 'Together')]).toEqual(['full', 'full']);

    const family = await buy(shop.url, { offer_id: 'family' }, { email: 'other@example.com' });
    await buy(shop.url, {}, { email: 'other@example.com' }, bearer(family.token));
    const again = postJson(
      `${shop.url}/api/om/checkout`,
      { offer_id: 'family-yearly' },
      bearer(family.token),
    );
    expect(await refusal(again)).toEqual([409, 'already_subscribed']);
    expect(await shop.billing.store.memberships.flagged()).toEqual([]);
    expect((await visitor().open(browser.page.url)).text).toContain('Sign in');
  });

  it('follows the quantity at Stripe: the latest to come lose access first, and get it back when there is room', async () => {
    const shop = await openGroupShop();
    const club = await buyGroup(shop, { offer_id: 'club', seats: 4 });
    const seats = [];
    for (const name of ['a', 'b', 'c']) seats.push(await club.invite(`${name}@example.com`));
    await shop.restart({ revocation: { grace_hours: 0 } });
    const access = () => Promise.all(seats.map((seat) => accessOf(seat)));

    await club.play('change?webhooks=drop', { quantity: 2 });
    await shop.reconcile('stripe');
    expect((await access()).map((each) => each === 'full')).toEqual([true, false, false]);
    expect((await club.open()).text).toMatch(/4 of 2 seats.*b@example.com ?Waiting/);
    await club.remove('a@example.com');
    expect((await access()).map((each) => each === 'full')).toEqual([false, true, false]);
    await club.play('change', { price: 'price_special', quantity: 3 });
    await expectAccess(seats[2], 'full');
    expect((await club.open()).text).toContain('3 of 3 seats');

    await club.play('change', { price: STRIPE_PRICES[0].id, quantity: 1 });
    await expectAccess(club, 'full', 'Alone');
    expect(await access()).not.toContain('full');
    await buy(shop.url, {}, { email: 'b@example.com' });
    const holder = await signIn(shop, 'b@example.com');
    await holder.follow('Leave the group');
    expect((await holder.press('Leave the group')).text).toContain('You have left');
  });

  it('is adopted from Stripe, outlasts its offer, and is flagged once its group has left the config', async () => {
    const shop = await openGroupShop();
    await postJson(`${shop.sandbox.url}/stripe/existing`, {
      price: 'price_club',
      quantity: 9,
      email: 'old@example.com',
    });
    await shop.reconcile('stripe');
    expect((await (await signIn(shop, 'old@example.com')).follow('Manage seats')).text).toContain(
      '1 of 9 seats',
    );

    const seat = await (await buyGroup(shop)).invite('a@example.com');
    await shop.restart({ offers: [], groups: GROUPS });
    expect(await accessOf(seat)).toBe('full');
    await shop.restart({ offers: [], groups: [] });
    await eventually(async () => {
      const flagged = await shop.billing.store.memberships.flagged();
      expect(flagged.map(({ flags }) => flags[0].kind)).toEqual(['unknown-group', 'unknown-group']);
    });
  });
});
