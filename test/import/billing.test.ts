import { describe, expect, it } from 'vitest';
import { deleteAccount } from '../../packages/accounts/src/index.ts';
import { DAY } from '../../packages/core/src/index.ts';
import { grant, revoke } from '../../packages/roster/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { accessOf, buy, controlsOf, expectAccess, postJson } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { OWNER, openDashboard, openMember } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { signIn, subscribe } from '../support/visitor.ts';
import { csv, terminalAt } from './rig.ts';

/** A subscription that another platform sold. */
async function subscriber(shop, email) {
  const sold = await postJson(`${shop.sandbox.url}/stripe/existing`, { price: 'price_paid_monthly', email });
  const stripe = shop.billing.providers.get('stripe');
  for await (const { reference } of stripe.subscriptions.list()) {
    const purchase = await stripe.readPurchase(reference);
    if (purchase.email === email)
      return { customer: purchase.customer, ...controlsOf((await sold.json()).checkout_url) };
  }
}

const fromGhost = (customers) =>
  csv(
    'email,complimentary_plan,stripe_customer_id,tiers',
    ...Object.entries(customers).map(([name, { customer }]) => `${name}@example.com,,${customer},Supporter`),
  );

async function openWithTerminal(engine, config = {}) {
  const shop = await openShop({ engine, config });
  await shop.settled();
  return { shop, here: await terminalAt(shop.folder) };
}

describe.each(ENGINES)('on %s', (engine) => {
  it("a customer's subscription becomes the imported member's, whichever came first and whatever address Stripe has", async () => {
    const { shop, here } = await openWithTerminal(engine);
    const before = await subscriber(shop, 'card-1@example.com');
    const same = await subscriber(shop, 'same@example.com');
    await shop.reconcile('stripe');
    const after = await subscriber(shop, 'card-2@example.com');
    const file = fromGhost({ before, same, after, lost: { customer: 'cus_lost' } });
    expect((await here.import(file)).stripe).toEqual({ linked: 2, awaited: 2, withheld_lines: [] });
    const feeds = {
      before: await here.feedOf('before@example.com'),
      after: await here.feedOf('after@example.com'),
    };
    expect([await accessOf(feeds.before), await accessOf(feeds.after)]).toEqual(['full', 'full']);

    await shop.reconcile('stripe');
    expect((await here.import(file)).members.unchanged).toBe(4);
    expect((await here.import(await here.export())).members.unchanged).toBe(4);
    expect((await here.rows()).map(({ email, provider }) => `${email} ${provider}`).sort()).toEqual([
      'after@example.com stripe',
      'before@example.com stripe',
      'lost@example.com none',
      'same@example.com stripe',
    ]);
    await shop.settled();
    expect([await shop.mail(), await shop.billing.store.memberships.flagged()]).toEqual([[], []]);
    await after.play('refund');
    await expectAccess(feeds.after, 'withdrawn');

    passTime(20 * DAY);
    await here.import(file);
    expect(await here.standings()).toContainEqual(expect.stringMatching(/^lost paid lapsed/));
    expect(await accessOf(feeds.before)).toBe('full');
  });

  it('a patron is invited once, and keeps their feed URL on subscribing', async () => {
    const { shop, here } = await openWithTerminal(engine);
    const file = csv(
      'Email,Patron Status,Tier,Next Charge Date',
      'patron@example.com,Active patron,Supporter,2090-05-01 07:00:00',
      'follower@example.com,,,',
    );
    await here.import(file);
    await shop.settled();
    expect(await shop.mail()).toEqual([]);
    for (const invited of [1, 0]) {
      expect((await here.import(file, { invite: true })).invited).toBe(invited);
      await shop.settled();
    }
    const [letter, ...more] = await shop.mail();
    const feed = await here.feedOf('patron@example.com');
    expect([letter.to, more]).toEqual(['patron@example.com', []]);
    for (const part of [feed.feed_url, 'May 1, 2090', `${shop.url}/subscribe`])
      expect(letter.text).toContain(part);

    const browser = await signIn(shop, 'patron@example.com');
    await subscribe(shop, browser, { offer_id: 'founding-yearly' }, 'patron@example.com');
    await expectAccess(feed, 'full', 'Founding');
    expect((await browser.open(`${shop.url}/account`)).feed_url).toBe(feed.feed_url);
  });
});

it('a purchase stays with whoever holds its feed URL, and a typed address gets nothing', async () => {
  const { shop, here } = await openWithTerminal();
  const buyer = await buy(shop.url, {}, { email: 'buyer@example.com' });
  const [{ customer }] = await shop.billing.store.memberships.underAddress('buyer@example.com');
  expect((await here.import(fromGhost({ buyer: { customer } }))).members.unchanged).toBe(1);
  expect((await here.import(await here.export())).members.unchanged).toBe(1);
  expect((await here.import(fromGhost({ other: { customer } }))).stripe.withheld_lines).toEqual([2]);
  await here.import(csv('email,tier', 'buyer@example.com,founding'));
  expect([await accessOf(buyer), await accessOf(buyer, 'Founding')]).toEqual(['full', 'preview']);
  expect(await here.standings()).toContain('other none');
});

it('a revocation or deletion before the subscription is found still stops its billing', async () => {
  const { shop, here } = await openWithTerminal();
  const revoked = await subscriber(shop, 'card-1@example.com');
  const deleted = await subscriber(shop, 'card-2@example.com');
  await here.import(fromGhost({ revoked, deleted }));
  await revoke(here.roster, 'test', await here.member('revoked@example.com'));
  await deleteAccount(here.roster, await here.member('deleted@example.com'));
  await shop.reconcile('stripe');
  await shop.settled();
  expect(await here.standings()).toEqual([expect.stringMatching(/^revoked paid revoked/)]);
  expect([(await revoked.ledger()).renewing, (await deleted.ledger()).renewing]).toEqual([0, 0]);
});

it('an owner is not told "revoked" of a stand-in that its subscription has meanwhile replaced', async () => {
  const { shop, here } = await openWithTerminal('sqlite', { owners: OWNER });
  await here.import(fromGhost({ ann: await subscriber(shop, 'card@example.com') }));
  const owner = await openDashboard(shop);
  await openMember(shop, owner, 'ann@example.com');
  await owner.follow('Revoke');
  await shop.reconcile('stripe');
  const { status, text } = await owner.press('Revoke');
  expect([status, text]).toEqual([404, expect.stringContaining('nothing was revoked')]);
});

it("a site's member keeps what was imported in their feed when they join an account", async () => {
  const { shop, here } = await openWithTerminal();
  const { members } = here.roster.store;
  const { id } = await members.create('ann@example.com', Date.now(), 'id at the site');
  await here.import(fromGhost({ ann: await subscriber(shop, 'card@example.com') }));
  await shop.reconcile('stripe');
  const feed = await here.feedOf('ann@example.com');
  await here.import(csv('email,tier', 'ann@example.com,founding', 'new@example.com,'));
  await signIn(shop, 'new@example.com');
  // As when she changes it at the site.
  await members.update(id, { email: 'new@example.com' });
  await signIn(shop, 'new@example.com');
  expect(await accessOf(feed, 'Founding')).toBe('full');
  expect(await here.roster.store.memberships.boughtBy(id)).toHaveLength(2);
});

it('whoever pays at the site under an address that is ours already gets nothing that is given to it', async () => {
  const { shop, here } = await openWithTerminal();
  const give = (email, tier) => grant(here.roster, 'test', email, { tier, isWelcomed: false });
  const { store } = here.roster;
  await give('ann@example.com', 'paid');
  await buy(shop.url, { psp: 'mollie' }, { email: 'bob@example.com' });
  const strangers = [];
  for (const email of ['ann@example.com', 'bob@example.com'])
    strangers.push((await store.members.create(email, Date.now() + 1, email)).id);
  await give('ann@example.com', 'founding');
  await here.import(csv('email,tier', 'bob@example.com,founding'));
  expect(await store.memberships.ofMembers(strangers)).toEqual([]);
  expect(await accessOf(await here.feedOf('ann@example.com'), 'Founding')).toBe('full');
});
