import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeProtectedHeader } from 'jose';
import { describe, expect, it } from 'vitest';
import { openCredentials } from '../../packages/credentials/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { accessOf, bearer, billingOf, buy, collect, postJson, startCheckout } from '../support/client.ts';
import { run } from '../support/command.ts';
import { openShop } from '../support/shop.ts';
import { askToSignIn, nextLetter, visitor } from '../support/visitor.ts';
import { command } from './in-process.ts';

const READER = 'reader@example.com';
const keyFileOf = ({ folder }) => join(folder, 'data/keys.json');
const statusWith = async ({ url }, token) => (await fetch(`${url}/feed/om/`, bearer(token))).status;
const publishedKeys = async ({ url }) =>
  (await (await fetch(`${url}/.well-known/jwks.json`)).json()).keys.map(({ kid }) => kid);

describe.each(ENGINES)('rotating the keys beside a running server, on %s', (engine) => {
  it('breaks nothing, and retiring the old ones ends only what a thief could forge with them', async () => {
    const shop = await openShop({ engine });
    const member = await buy(shop.url);
    const gift = await nextLetter(shop, 'friend@example.com', /./, async () => {
      const order = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: 'friend@example.com' };
      await (await startCheckout(shop.url, order)).play('pay', { email: 'giver@example.com' });
    });
    const browser = visitor();
    const { link } = await askToSignIn(shop, READER, browser);
    const { outbox, store, sealer } = shop.billing;
    await outbox.worker.stop();
    await outbox.post(store, { to: READER, subject: 'Queued before', blocks: ['Words.'] });
    const ticket = sealer.seal('media-ticket', 'a stream');
    const billing = billingOf(shop.url, member);
    const { quote } = await billing.do('quote', { offer_id: 'founding-yearly' });
    const [oldKey] = await publishedKeys(shop);

    expect((await command(shop, 'keys', 'retire')).stderr).toContain('Run "keys rotate" first');
    expect((await command(shop, 'keys', 'rotate')).code).toBe(0);
    expect(statSync(keyFileOf(shop)).mode & 0o777).toBe(0o600);
    const newcomer = await buy(shop.url, {}, { email: 'new@example.com' });
    const newKey = decodeProtectedHeader(newcomer.token).kid;
    expect(await publishedKeys(shop)).toEqual([newKey, oldKey]);
    expect(await store.members.underAddress('new@example.com')).toMatchObject([{ tokenKeyVersion: 2 }]);
    expect(sealer.open('media-ticket', ticket)).toBe('a stream');
    await billing.do('change', { quote });

    expect((await command(shop, 'keys', 'retire')).code).toBe(0);
    expect(await publishedKeys(shop)).toEqual([newKey]);
    expect([await statusWith(shop, member.token), await statusWith(shop, newcomer.token)]).toEqual([
      401, 200,
    ]);
    expect(sealer.open('media-ticket', ticket)).toBeUndefined();
    const refresh = { grant_type: 'refresh_token', refresh_token: member.refresh_token };
    const { access_token } = await (await postJson(`${shop.url}/api/om/token`, refresh)).json();
    expect(await statusWith(shop, access_token)).toBe(200);

    await nextLetter(shop, READER, /Queued before/, shop.restart);
    expect([await accessOf(member), await accessOf(newcomer)]).toEqual(['full', 'full']);
    expect((await collect(member)).feed_url).toBe(member.feed_url);
    await browser.open(link);
    expect((await browser.press('Sign in')).text).toContain('Your account');
    const friend = visitor();
    await friend.open(gift.link);
    expect(await accessOf(await friend.press('Redeem'))).toBe('full');
  });
});

describe('keys in several places', () => {
  it('loses no key when two processes rotate at once', async () => {
    const shop = await openShop();
    await Promise.all([1, 2].map(() => run(['keys', 'rotate'], { cwd: shop.folder })));
    expect(JSON.parse(readFileSync(keyFileOf(shop))).secrets.map(({ version }) => version)).toEqual([
      3, 2, 1,
    ]);
  });

  it('lets a machine that has only the prepared keys serve what the new ones made', async () => {
    const shop = await openShop();
    const { store, sealer } = shop.billing;
    await command(shop, 'keys', 'prepare');
    expect(sealer.seal('mail', 'early')).toMatch(/^1\./);
    const copy = join(shop.folder, 'copy.json');
    writeFileSync(copy, readFileSync(keyFileOf(shop)));
    const other = await openCredentials(shop.url, copy, store);
    const unshown = await store.members.create('unshown@example.com', Date.now());

    expect((await command(shop, 'keys', 'rotate')).stderr).toContain('The prepared keys are in use');
    const { token } = await buy(shop.url);
    expect(await other.accessTokens.verify(token, Date.now())).toBeDefined();
    expect(other.sealer.open('mail', sealer.seal('mail', 'late'))).toBe('late');
    // Both read the member before either had shown a URL.
    const here = await openCredentials(shop.url, keyFileOf(shop), store);
    expect(await here.feedTokens.tokenOf(unshown)).toBe(await other.feedTokens.tokenOf(unshown));
  });

  it('keeps its keys when the file is spoiled, and will not start on one from before a rotation', async () => {
    const shop = await openShop();
    await buy(shop.url);
    const earlier = readFileSync(keyFileOf(shop));
    await command(shop, 'keys', 'rotate');
    const { token } = await buy(shop.url, {}, { email: 'new@example.com' });
    for (const spoiled of ['{', earlier]) {
      writeFileSync(keyFileOf(shop), spoiled);
      expect([await statusWith(shop, token), await statusWith(shop, token)]).toEqual([200, 200]);
    }
    expect(shop.log.lines.filter((line) => line.includes('stay in use'))).toHaveLength(2);
    await expect(shop.restart()).rejects.toThrow(/keys that are not in/);
  });
});
