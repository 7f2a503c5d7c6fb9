import { expect, it } from 'vitest';
import { HOUR } from '../../../packages/core/src/index.ts';
import { accessTo, adopt, renewAtNextUse, signIn } from '../../../packages/reader/src/access/index.ts';
import { feedIn, loadPublisher } from '../../../packages/reader/src/publisher/index.ts';
import { buyGroup, openGroupShop } from '../../groups/support.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { buy } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { ALL_METHODS, leaveBy } from '../../support/oauth.ts';
import { AUDIO, openShop } from '../../support/shop.ts';
import { signIn as signInByMail } from '../../support/visitor.ts';
import { feedOf, joinShop, readerContext, readsInFull } from './support.ts';

async function signInAt(context, shop, browser, options = {}, button = 'Connect') {
  return signIn(context, await loadPublisher(context, feedOf(shop).url), {
    ...options,
    async open(url) {
      await browser.open(url);
      const back = await leaveBy(browser, button);
      expect((await fetch(`${back.origin}/callback?state=wrong&code=x`)).status).toBe(404);
      await fetch(back);
    },
  });
}

it('picks the strongest method or the one named, and reads feeds, media and billing by each', async () => {
  const shop = await openShop({ config: { auth_methods: ALL_METHODS } });
  for (const method of [undefined, 'bearer', 'url-token']) {
    const context = readerContext();
    const { adopted } = await joinShop(context, shop, { method, email: `${method}@example.com` });
    expect(adopted.method).toBe(method ?? 'dpop');
    const access = await accessTo(context, { url: `${shop.url}/feed/om/main.json`, provider: shop.url });
    const { items } = await feedIn(await access.request(access.feedUrl));
    expect(access.feedUrl).toMatch(/main\.json$/);
    expect(access.entitlements.tiers).toEqual(['paid']);
    const { url } = items.find(({ title }) => title === 'Episode').enclosures[0];
    const part = await access.request(url, { headers: { range: 'bytes=10-19' } });
    expect([part.status, await part.bytes(100)]).toEqual([206, AUDIO.subarray(10, 20)]);
    expect((await access.accountRequest(`${shop.url}/api/om/memberships`)).status).toBe(200);
    expect(context.warnings).toEqual([]);
  }
});

it('spends a refresh token once among readers that share a file, where tokens must be bound', async () => {
  const shop = await openShop({ config: { auth_methods: ['dpop'] } });
  const context = readerContext();
  await joinShop(context, shop);
  for (const _round of [1, 2]) {
    // Moving the clock instead would make the file's lock look abandoned.
    await renewAtNextUse(context, shop.url);
    const readers = [1, 2, 3, 4].map(() => readerContext(context.path));
    expect(await Promise.all(readers.map((each) => readsInFull(each, shop)))).toEqual([
      true,
      true,
      true,
      true,
    ]);
    expect(
      readers.flatMap(({ requests }) => requests).filter(({ url }) => url.endsWith('/token')),
    ).toHaveLength(1);
  }
});

it('keeps a pasted feed URL, and trades it for tokens when asked to', async () => {
  const shop = await openShop({ config: { auth_methods: ALL_METHODS } });
  const { feed_url } = await buy(shop.url);
  const context = readerContext();
  const publisher = await loadPublisher(context, feed_url);
  expect((await adopt(context, publisher, { feed_url })).method).toBe('url-token');
  expect(await accessTo(context, feedOf(shop))).toMatchObject({ feedUrl: feed_url, hasAccount: false });
  await adopt(context, publisher, { feed_url }, { method: 'dpop' });
  passTime(2 * HOUR);
  expect(await accessTo(context, feedOf(shop))).toMatchObject({ feedUrl: feedOf(shop).url, method: 'dpop' });
  expect(await readsInFull(context, shop)).toBe(true);
});

it('signs a member in by OAuth and refreshes, and stores nothing when they say no', async () => {
  const shop = await openShop({ path: '/members', config: { auth_methods: ALL_METHODS } });
  await buy(shop.url);
  const browser = await signInByMail(shop, 'reader@example.com');
  const context = readerContext();
  await expect(signInAt(context, shop, browser, {}, 'Cancel')).rejects.toMatchObject({ code: 'refused' });
  expect((await context.file.read()).memberships).toEqual([]);
  expect((await signInAt(context, shop, browser)).method).toBe('dpop');
  passTime(2 * HOUR);
  expect(await readsInFull(context, shop)).toBe(true);
  const access = await accessTo(context, feedOf(shop));
  expect((await access.accountRequest(`${shop.url}/api/om/memberships`)).status).toBe(200);

  const unfinished = { open() {}, signal: AbortSignal.timeout(50) };
  await expect(signIn(context, await loadPublisher(context, access.feedUrl), unfinished)).rejects.toThrow(
    /not finished/,
  );
});

it('keeps its pseudonym when it signs in again, and replaces that of another app only when told to', async () => {
  const shop = await openShop({ config: REQUIRED });
  const pseudonymsOf = async ({ file }) =>
    (await file.read()).memberships[0].credential.per_publisher_pseudonyms;
  const first = readerContext();
  await joinShop(first, shop);
  const pseudonyms = await pseudonymsOf(first);
  const browser = await signInByMail(shop, 'reader@example.com');
  await signInAt(first, shop, browser);
  expect(await pseudonymsOf(first)).toEqual(pseudonyms);

  const second = readerContext();
  await signInAt(second, shop, browser);
  await expect(readsInFull(second, shop)).rejects.toThrow(/held by another app/);
  await signInAt(second, shop, browser, { replacePseudonym: true });
  expect(await readsInFull(second, shop)).toBe(true);
  expect(await pseudonymsOf(second)).not.toEqual(pseudonyms);
});

it('lets the holder of a seat sign in, until the seat is taken away', async () => {
  const shop = await openGroupShop();
  const group = await buyGroup(shop);
  await group.invite('seat@example.com');
  const context = readerContext();
  await signInAt(context, shop, await signInByMail(shop, 'seat@example.com'));
  expect((await accessTo(context, feedOf(shop))).entitlements.groups).toEqual(['family']);
  expect(await readsInFull(context, shop, 'Together')).toBe(true);
  await group.remove('seat@example.com');
  passTime(72 * HOUR);
  await expect(readsInFull(context, shop, 'Together')).rejects.toThrow(/membership has ended/);
});
