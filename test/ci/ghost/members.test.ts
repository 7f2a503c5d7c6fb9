import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';
import { accessOf, eventually, expectAccess, getFeed, postJson } from '../../support/client.ts';
import { askToSignIn, signIn, visitor } from '../../support/visitor.ts';
import { startGhost } from './rig.ts';
import {
  accessTo,
  addMember,
  byMollie,
  discoveryOf,
  editMember,
  furnish,
  hasSafeSessions,
  inDays,
  postToken,
  pressButton,
  publish,
  sessionToken,
  shopBeside,
} from './site.ts';

// Against a Ghost that is not connected to Stripe.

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
    // The feed follows once it has been rendered anew.
    await eventually(async () =>
      expect((await getFeed(`${shop.url}/feed/om/`)).catalog.tiers).toContainEqual(
        expect.objectContaining({ id: 'bronze', label: 'Copper', price: { amount: 300, currency: 'EUR' } }),
      ),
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
