import { request } from 'node:http';
import { describe, expect, it } from 'vitest';
import { join } from '../../../packages/accounts/src/proof.ts';
import { readPortcast } from '../../../packages/portcast/src/index.ts';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';
import { buy, eventually } from '../../support/client.ts';
import { OWNER, openDashboard, openMember } from '../../support/owner.ts';
import { LISTENING, listener, SHOW } from '../../support/portcast.ts';
import { openShop } from '../../support/shop.ts';
import { signIn } from '../../support/visitor.ts';

const ON = { portcast: {} };
const READER = 'reader@example.com';
const GUID = '7c1f4f0e-52a1-5b0c-9d53-0a4d7a1f6e21';
const PODCAST = `<rss version="2.0" xmlns:podcast="https://podcastindex.org/namespace/1.0"><channel>
<title>Ours</title><podcast:guid> ${GUID} </podcast:guid>
<item><guid>1</guid><title>One</title><enclosure url="https://media.example/1.mp3" type="audio/mpeg" length="1"/></item>
</channel></rss>`;

async function download(shop, browser, label) {
  await browser.open(`${shop.url}/account`);
  return (await browser.follow(label)).html;
}

async function rowsKept(shop) {
  const tables = ['listeners', 'entries', 'names', 'sections', 'webhooks'];
  return (
    await Promise.all(tables.map((name) => runSql(shop.database, `select * from portcast_${name}`)))
  ).flat();
}

describe("the account page's PortCast file", () => {
  it('names the feeds that have episodes by their public URL and guid, without sync too', async () => {
    const sources = [
      { id: 'words', type: 'static', dir: './posts' },
      { id: 'sound', type: 'feed', file: 'podcast.xml' },
    ];
    const feeds = sources.map(({ id }) => ({ name: id, sources: [id] }));
    const shop = await openShop({
      files: { 'podcast.xml': PODCAST, 'posts/a.md': '---\ntitle: A\ndate: 2026-01-01\n---\nWords.' },
      config: { portcast: { sync: false }, source: undefined, sources, feeds },
    });
    await buy(shop.url);
    const file = readPortcast(await download(shop, await signIn(shop, READER), 'Download my shows'));
    expect(file.subscriptions).toMatchObject([
      { feedUrl: `${shop.url}/feed/om/sound.xml`, podcastGuid: GUID },
    ]);
    expect((await fetch(`${shop.url}/.well-known/portcast`)).status).toBe(404);
  });

  it('has what was synced, the history only by choice, and never the private URL', async () => {
    const shop = await openShop({ config: ON });
    const { app, browser, purchase } = await listener(shop);
    const ours = { ...SHOW, subscriptionId: 's2', title: 'My name for it', feedUrl: purchase.feed_url };
    await app.call('POST', '/import', { ...LISTENING, subscriptions: [SHOW, ours] });
    const text = await download(shop, browser, 'Download my shows');
    expect(text).not.toContain(purchase.feed_url.split('/').at(-2));
    const { subscriptions, episodes } = readPortcast(text);
    subscriptions.sort((a, b) => a.subscriptionId.localeCompare(b.subscriptionId));
    expect(subscriptions).toMatchObject([SHOW, { ...ours, feedUrl: `${shop.url}/feed/om/` }]);
    expect(episodes[0]).not.toHaveProperty('events');
    expect(readPortcast(await download(shop, browser, 'Download with my detailed'))).toMatchObject({
      episodes: LISTENING.episodes,
    });
  });
});

describe("a member's listening data", () => {
  it('is in their own data and not on the dashboard, and can be deleted even after PortCast is turned off', async () => {
    const shop = await openShop({ config: { ...ON, owners: OWNER } });
    const { app, browser } = await listener(shop);
    const extensions = { 'example.app': { seenAt: 5 } };
    await app.call('POST', '/import', { ...LISTENING, extensions });
    expect((await openMember(shop, await openDashboard(shop), READER)).html).not.toMatch(/owl/i);

    await shop.restart({ portcast: undefined });
    const { listening } = JSON.parse(await download(shop, browser, 'Download my data'));
    expect(listening.document).toMatchObject({ ...LISTENING, extensions });
    await download(shop, browser, 'Delete my listening data');
    expect((await browser.press('Delete my listening data')).text).toContain('has been deleted');
    expect(JSON.stringify(await rowsKept(shop))).not.toMatch(/owl/i);
    expect(JSON.parse(await download(shop, browser, 'Download my data'))).not.toHaveProperty('listening');
  });

  it.each(ENGINES)('goes with their account, an upload under way included, on %s', async (engine) => {
    const shop = await openShop({ engine, config: ON });
    const { app, browser } = await listener(shop);
    await app.call('POST', '/import', LISTENING);
    const headers = { authorization: `Bearer ${app.tokens.access_token}` };
    const upload = request(`${shop.url}/portcast/v1/import`, { method: 'POST', headers });
    const answered = new Promise((resolve) => upload.on('response', (answer) => resolve(answer.resume())));
    upload.write(' ');

    await download(shop, browser, 'Delete my account');
    await browser.press('Delete my account', { confirm: 'yes' });
    expect(await rowsKept(shop)).toEqual([]);
    upload.end(JSON.stringify(LISTENING));
    await answered;
    await eventually(async () => expect(await rowsKept(shop)).toEqual([]));
  });

  it.each(ENGINES)('is carried into the account that theirs joins, on %s', async (engine) => {
    const shop = await openShop({ engine, config: ON });
    const [staying, joining] = [await listener(shop), await listener(shop, 'other@example.com')];
    const larks = { ...SHOW, title: 'Larks', feedUrl: 'https://larks.example/feed.xml' };
    const queue = [{ position: 1, episodeRef: { guid: 'lark-1' } }];
    await staying.app.call('POST', '/import', { subscriptions: [larks], queue });
    await joining.app.call('POST', '/import', LISTENING);

    const { store } = shop.billing;
    const [account] = await store.members.underAddress(READER);
    const others = await store.members.underAddress('other@example.com');
    await store.transaction((records) => join(records, account.id, others));
    expect((await joining.app.call('GET', '/export')).status).toBe(401);
    const merged = await staying.app.exported();
    expect(merged.subscriptions.map(({ title }) => title)).toEqual(['Larks', 'Night Owls']);
    expect(merged.episodes).toMatchObject(LISTENING.episodes);
    expect(merged.queue).toMatchObject([...queue, { ...LISTENING.queue[0], position: 2 }]);
    expect(await runSql(shop.database, 'select id from portcast_listeners')).toEqual([{ id: account.id }]);
  });
});
