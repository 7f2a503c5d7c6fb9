import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';
import { buyGroup, GROUPS } from '../../groups/support.ts';
import {
  accessOf,
  buy,
  collect,
  eventually,
  expectAccess,
  getFeed,
  postJson,
  startCheckout,
} from '../../support/client.ts';
import { askToSignIn, nextLetter, signIn, visitor } from '../../support/visitor.ts';
import { GHOST_VERSION, startGhost } from './rig.ts';
import {
  addMember,
  deleteWebhooks,
  discoveryOf,
  editMember,
  expectTiersInGhost,
  furnish,
  memberAt,
  postToken,
  pressButton,
  publish,
  sessionToken,
  shopBeside,
} from './site.ts';

// Against a Ghost that is not connected to Stripe.

const DAY = 86_400_000;
const inDays = (days) => new Date(Date.now() + days * DAY).toISOString();
const hasSafeSessions = !GHOST_VERSION.startsWith('5');
const accessTo = async (page) =>
  Promise.all(['Signed up', 'Paid', 'Golden'].map((title) => accessOf(page, title)));
const byMollie = (shop, email, offer_id = 'silver-monthly') =>
  buy(shop.url, { offer_id, psp: 'mollie', customer_email: email }, {});

let ghost = null;
let tiers = null;
beforeAll(async () => {
  ghost = await startGhost();
  tiers = await furnish(ghost);
});
afterAll(() => ghost?.close());

describe("Ghost's members", () => {
  it('each get what Ghost gives them, and a stranger only previews', async () => {
    await addMember(ghost, "o'free+1@example.com");
    await addMember(ghost, 'silver@example.com', tiers.silver);
    await addMember(ghost, 'gold@example.com', tiers.gold, inDays(30));
    await addMember(ghost, 'expired@example.com', tiers.gold, inDays(-10));
    const shop = await shopBeside(ghost);
    const accessFor = async (email) => accessTo((await signIn(shop, email)).page);

    expect(await accessTo({ feed_url: `${shop.url}/feed/om/` })).toEqual(['preview', 'preview', 'preview']);
    expect(await accessFor("O'Free+1@example.com")).toEqual(['full', 'preview', 'preview']);
    expect(await accessFor('silver@example.com')).toEqual(['full', 'full', 'preview']);
    expect(await accessFor('gold@example.com')).toEqual(['full', 'full', 'full']);
    expect(await accessFor('expired@example.com')).toEqual(['full', 'preview', 'preview']);
    expect((await shop.mail()).filter(({ subject }) => !subject.startsWith('Sign in'))).toEqual([]);
    expect(shop.log.lines.join('\n')).not.toMatch(/failed|@example/);
  });

  it.each(ENGINES)(
    'keep their feed through a new address, and lose it when deleted, on %s',
    async (engine) => {
      const shop = await shopBeside(ghost, { engine });
      const member = await addMember(ghost, `mover-${engine}@example.com`, tiers.silver);
      const { page } = await signIn(shop, member.email);

      await editMember(ghost, member, {
        email: `moved-${engine}@example.com`,
        tiers: [{ id: tiers.gold.id }],
      });
      await expectAccess(page, 'full', 'Golden');
      await addMember(ghost, member.email);
      expect((await signIn(shop, `moved-${engine}@example.com`)).page.feed_url).toBe(page.feed_url);
      expect(await accessTo((await signIn(shop, member.email)).page)).toEqual(['full', 'preview', 'preview']);

      await ghost.admin('DELETE', `members/${member.id}/`);
      await eventually(async () =>
        expect(await accessTo(page)).toEqual(['withdrawn', 'withdrawn', 'withdrawn']),
      );
      expect(await runSql(shop.database, "select id from members where email like 'moved%'")).toEqual([]);
    },
  );

  it('are sent to the site to change their address or to join', async () => {
    const shop = await shopBeside(ghost);
    const browser = await signIn(shop, (await addMember(ghost, 'stays@example.com')).email);
    expect(browser.page.html).toContain(`href="${ghost.url}/#/portal/account"`);
    await browser.open(`${shop.url}/account/address`);
    const refused = await browser.press('Mail me', { email: 'elsewhere@example.com' });
    expect([refused.status, refused.text]).toEqual([409, expect.stringContaining('Change it on the site')]);
    const joining = await postJson(`${shop.url}/join`, { email: 'new@example.com', tier: 'free' });
    expect(await joining.text()).toContain('Join on the site');
  });

  it('stay deleted here until they sign in again', async () => {
    const shop = await shopBeside(ghost);
    const member = await addMember(ghost, 'leaver@example.com', tiers.silver);
    const browser = await signIn(shop, member.email);
    const { page } = browser;
    await browser.follow('Delete my account');
    await browser.press('Delete my account', { confirm: 'yes' });
    await editMember(ghost, member, { tiers: [{ id: tiers.gold.id }] });
    await shop.restart();
    await shop.settled();
    expect(await runSql(shop.database, "select id from members where email like 'leaver%'")).toEqual([]);
    expect(await accessOf(page)).toBe(401);
    expect(await accessOf((await signIn(shop, member.email)).page, 'Golden')).toBe('full');
  });

  it('are not given away to whoever buys under their address', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const stranger = await byMollie(shop, 'victim@example.com');
    await addMember(ghost, 'victim@example.com', tiers.gold);
    const owner = await signIn(shop, 'victim@example.com');
    expect(await accessOf(owner.page, 'Golden')).toBe('full');
    expect(await accessTo(stranger)).toEqual(['full', 'full', 'preview']);
  });
});

describe("Ghost's session", () => {
  it('signs a member in where its key is strong enough, and else leads to a mailed link', async () => {
    const shop = await shopBeside(ghost);
    const member = await addMember(ghost, 'button@example.com', tiers.silver);
    const { page } = await pressButton(shop, ghost, member);
    expect(page.url).toBe(`${shop.url}/${hasSafeSessions ? 'account' : 'sign-in'}`);
    const byMail = await signIn(shop, member.email);
    expect(page.feed_url).toBe(hasSafeSessions ? byMail.page.feed_url : undefined);
  });

  it('counts for nothing when altered, or sent by another site', async () => {
    const shop = await shopBeside(ghost);
    const token = await sessionToken(ghost, await addMember(ghost, 'forger@example.com'));
    const [header, payload, signature] = token.split('.');
    const encode = (part, changes) =>
      Buffer.from(JSON.stringify({ ...JSON.parse(Buffer.from(part, 'base64url')), ...changes })).toString(
        'base64url',
      );
    const { origin } = new URL(ghost.url);
    for (const [sent, from] of [
      [`${header}.${encode(payload, { sub: 'gold@example.com' })}.${signature}`, origin],
      [`${encode(header, { alg: 'none' })}.${payload}.`, origin],
      ['', origin],
      ['nonsense', origin],
      [token, 'https://elsewhere.example'],
      [token, 'null'],
    ]) {
      expect((await postToken(shop, sent, from)).url).toBe(`${shop.url}/sign-in`);
    }
  });

  it('never opens what the address had here before Ghost knew it', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    await byMollie(shop, 'earlier@example.com');
    // Ghost keeps whole seconds.
    await new Promise((resolve) => setTimeout(resolve, 1100));
    const member = await addMember(ghost, 'earlier@example.com');
    expect((await pressButton(shop, ghost, member)).page.url).toBe(`${shop.url}/sign-in`);
    expect(await accessOf((await signIn(shop, member.email)).page)).toBe('full');
    expect((await pressButton(shop, ghost, member)).page.url).toBe(`${shop.url}/sign-in`);
  });
});

describe('a membership bought here', () => {
  it.each(ENGINES)('opens the site once its address is proven, and until it ends, on %s', async (engine) => {
    const email = `mollie-${engine}@example.com`;
    const shop = await shopBeside(ghost, { engine, providers: ['mollie'] });
    const bought = await byMollie(shop, email);
    await shop.settled();
    expect(await memberAt(ghost, email)).toBeUndefined();

    expect((await signIn(shop, email)).page.feed_url).toBe(bought.feed_url);
    await expectTiersInGhost(ghost, email, ['silver']);
    const member = await memberAt(ghost, email);
    const expiryOf = ({ tiers }) => new Date(tiers[0].expiry_at).getTime();
    expect(member).toMatchObject({ status: 'comped', newsletters: [] });
    expect((expiryOf(member) - Date.now()) / DAY).toSatisfy((days) => days > 27 && days < 35);
    if (hasSafeSessions) expect((await pressButton(shop, ghost, member)).page.feed_url).toBe(bought.feed_url);

    await bought.play('dispute');
    await expectTiersInGhost(ghost, email, []);
    await shop.restart();
    await shop.settled();
    expect(await accessTo(bought)).toEqual(['full', 'withdrawn', 'preview']);
  });

  it('as a seat in a group opens the site until it is removed, or the group is refunded', async () => {
    const offer = { id: 'family', tier: 'silver', group: 'family', price: 'EUR 20', period: 'monthly' };
    const config = { groups: [GROUPS[0]], offers: [{ ...offer, checkout: { mollie: true } }] };
    const shop = await shopBeside(ghost, { providers: ['mollie'], config });
    const family = await buyGroup(shop, { psp: 'mollie' }, 'parent@example.com');
    for (const email of ['elder@example.com', 'younger@example.com']) {
      expect(await accessOf(await family.invite(email))).toBe('full');
      await signIn(shop, email);
      await expectTiersInGhost(ghost, email, ['silver']);
    }
    await family.remove('elder@example.com');
    await expectTiersInGhost(ghost, 'elder@example.com', []);
    await family.play('refund');
    await expectTiersInGhost(ghost, 'younger@example.com', []);
  });

  it('is never read back from Ghost, even while we cannot remove it there', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const bought = await byMollie(shop, 'echo@example.com');
    await signIn(shop, 'echo@example.com');
    await expectTiersInGhost(ghost, 'echo@example.com', ['silver']);
    await shop.restart();
    await shop.settled();
    await ghost.stop();
    await bought.play('dispute');
    await expectAccess(bought, 'withdrawn');
    await ghost.start();
    await shop.restart();
    await expectTiersInGhost(ghost, 'echo@example.com', []);
    expect(await accessOf(bought)).toBe('withdrawn');
  });

  it('leaves alone a tier that the publisher gave, or has extended', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    await addMember(ghost, 'friend@example.com', tiers.silver);
    const friend = await byMollie(shop, 'friend@example.com', 'gold-yearly');
    await signIn(shop, 'friend@example.com');
    const extended = await byMollie(shop, 'extended@example.com');
    await signIn(shop, 'extended@example.com');
    await expectTiersInGhost(ghost, 'extended@example.com', ['silver']);
    await shop.settled();
    const byHand = [{ id: tiers.silver.id, expiry_at: inDays(400) }];
    await editMember(ghost, await memberAt(ghost, 'extended@example.com'), { tiers: byHand });

    await friend.play('dispute');
    await extended.play('dispute');
    await expectAccess(friend, 'withdrawn');
    await shop.settled();
    expect((await memberAt(ghost, 'friend@example.com')).tiers).toMatchObject([
      { slug: 'silver', expiry_at: null },
    ]);
    await expectTiersInGhost(ghost, 'extended@example.com', ['silver']);
    expect(await accessOf(extended)).toBe('full');
  });

  it('goes on opening the site after its tier is archived', async () => {
    const prices = { currency: 'eur', monthly_price: 100, yearly_price: 1000 };
    const id = await ghost.addTier({ name: 'Tin', ...prices, visibility: 'public' });
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const bought = await byMollie(shop, 'loyal@example.com', 'tin-monthly');
    await signIn(shop, 'loyal@example.com');
    await expectTiersInGhost(ghost, 'loyal@example.com', ['tin']);
    const longer = await startCheckout(shop.url, {
      offer_id: 'tin-yearly',
      psp: 'mollie',
      customer_email: 'loyal@example.com',
    });
    await ghost.admin('PUT', `tiers/${id}/`, { tiers: [{ active: false }] });
    await eventually(async () =>
      expect(JSON.stringify(await discoveryOf(shop))).not.toContain('tin-monthly'),
    );
    await signIn(shop, 'loyal@example.com');
    await shop.settled();
    await expectTiersInGhost(ghost, 'loyal@example.com', ['tin']);

    await longer.play('pay', {});
    await collect(longer);
    await signIn(shop, 'loyal@example.com');
    await eventually(async () => {
      const [{ expiry_at }] = (await memberAt(ghost, 'loyal@example.com')).tiers;
      expect(new Date(expiry_at).getTime()).toBeGreaterThan(Date.now() + 360 * DAY);
    });
    await bought.play('dispute');
    await longer.play('dispute');
    await expectTiersInGhost(ghost, 'loyal@example.com', []);
  });

  it('leaves the member whose address was typed by mistake, once the buyer corrects it', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    await addMember(ghost, 'namesake@example.com');
    const bought = await byMollie(shop, 'namesake@example.com');
    const buyer = visitor();
    await buyer.open(`${shop.url}/thanks?session_id=${bought.session_id}`);
    await signIn(shop, 'namesake@example.com');
    await expectTiersInGhost(ghost, 'namesake@example.com', ['silver']);
    await shop.settled();
    expect((await buyer.press('Save this address', { email: 'meant@example.com' })).status).toBe(200);
    await expectTiersInGhost(ghost, 'namesake@example.com', []);
  });

  it('takes the place of a tier that the publisher removed, though a sign-in saw that first', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const member = await addMember(ghost, 'unheard@example.com', tiers.gold);
    await byMollie(shop, member.email);
    await signIn(shop, member.email);
    await shop.settled();
    await deleteWebhooks(ghost);
    await editMember(ghost, member, { tiers: [] });
    await pressButton(shop, ghost, member);
    await shop.restart();
    await expectTiersInGhost(ghost, member.email, ['silver']);
  });

  it('as a gift opens the site to a free member, and closes it when they delete their account', async () => {
    const offer = {
      id: 'gift',
      tier: 'gold',
      price: 'EUR 90',
      period: 'yearly',
      gift: true,
      checkout: { mollie: true },
    };
    const shop = await shopBeside(ghost, { providers: ['mollie'], config: { offers: [offer] } });
    const member = await addMember(ghost, 'lucky@example.com');
    const browser = await signIn(shop, member.email);
    const { page } = browser;
    const giver = visitor();
    await giver.open(`${shop.url}/subscribe`);
    await giver.follow('Give');
    const { link } = await nextLetter(shop, member.email, /gift|given/i, async () => {
      await giver.press('Continue', {
        customer_email: 'giver@example.com',
        gift_recipient_email: member.email,
      });
      await giver.press('Pay');
    });
    await browser.open(link);
    await browser.press('Redeem');
    await expectAccess(page, 'full', 'Golden');
    await expectTiersInGhost(ghost, member.email, ['gold']);

    await browser.open(`${shop.url}/account/delete`);
    await browser.press('Delete my account', { confirm: 'yes' });
    await eventually(async () => expect((await memberAt(ghost, member.email)).tiers).toEqual([]));
  });
});

describe('changes in Ghost', () => {
  it('show within seconds: a post, its withdrawal, a tier and a price', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const titles = async () => (await getFeed(`${shop.url}/feed/om/`)).titles;
    const { id, updated_at } = await publish(ghost, 'News');
    await eventually(async () => expect(await titles()).toContain('News'));
    await ghost.admin('PUT', `posts/${id}/`, { posts: [{ status: 'draft', updated_at }] });
    await eventually(async () => expect(await titles()).not.toContain('News'));

    const tier = {
      name: 'Bronze',
      currency: 'eur',
      monthly_price: 200,
      yearly_price: 2000,
      visibility: 'public',
    };
    const [bronze] = (await ghost.admin('POST', 'tiers/', { tiers: [tier] })).tiers;
    await ghost.admin('PUT', `tiers/${bronze.id}/`, { tiers: [{ name: 'Copper', monthly_price: 300 }] });
    await eventually(async () =>
      expect((await visitor().open(`${shop.url}/subscribe`)).text).toMatch(/Copper.*€3/),
    );
    expect((await getFeed(`${shop.url}/feed/om/`)).catalog.tiers).toContainEqual(
      expect.objectContaining({ id: 'bronze', label: 'Copper', price: { amount: 300, currency: 'EUR' } }),
    );
    expect(await accessOf(await byMollie(shop, 'copper@example.com', 'bronze-monthly'))).toBe('full');
  });

  it('that were made while we were down are found, among more than 100 members', async () => {
    const shop = await shopBeside(ghost);
    const member = await addMember(ghost, 'missed@example.com', tiers.gold);
    const { page } = await signIn(shop, member.email);
    await shop.stop();
    const crowd = Array.from({ length: 120 }, (_, index) => `crowd-${index}@example.com`);
    const upload = new FormData();
    upload.set('membersfile', new Blob([['email', ...crowd].join('\n')], { type: 'text/csv' }), 'crowd.csv');
    await ghost.admin('POST', 'members/upload/', upload);
    await editMember(ghost, member, { tiers: [{ id: tiers.silver.id }] });
    await shop.restart();
    await shop.settled();
    expect(await runSql(shop.database, "select id from members where email like 'crowd%'")).toHaveLength(120);
    expect(await accessTo(page)).toEqual(['full', 'full', 'withdrawn']);
  });
});

it('while Ghost is down, we start, serve and sign in with what we know', async () => {
  const shop = await shopBeside(ghost, { providers: ['mollie'] });
  const { page } = await signIn(shop, (await addMember(ghost, 'patient@example.com', tiers.gold)).email);
  const before = await discoveryOf(shop);
  await ghost.stop();
  await shop.restart();
  expect(await discoveryOf(shop)).toEqual(before);
  expect(await accessTo(page)).toEqual(['full', 'full', 'full']);
  expect((await signIn(shop, 'patient@example.com')).page.feed_url).toBe(page.feed_url);
  expect(shop.log.lines.join('\n')).toContain(
    `Ghost at ${ghost.url} cannot be used: the connection was refused`,
  );

  // Whether this buyer typed a member's address, only Ghost can tell.
  await byMollie(shop, 'unknown@example.com');
  const browser = visitor();
  const { link } = await askToSignIn(shop, 'unknown@example.com', browser);
  await browser.open(link);
  expect((await browser.press('Sign in')).status).toBe(503);
  await ghost.start();
  await browser.open(link);
  expect((await browser.press('Sign in')).text).toContain('Your account');
});
