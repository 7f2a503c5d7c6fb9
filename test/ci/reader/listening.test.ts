import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readPortcast } from '../../../packages/portcast/src/library.ts';
import { documentOf, episode, may, show } from '../../../packages/portcast/src/testing/documents.ts';
import { buy } from '../../support/client.ts';
import { run } from '../../support/command.ts';
import { openShop } from '../../support/shop.ts';
import { freshPath, importRecords, saved, urlToken } from './portability-support.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

const GUID = '917393e3-1b1e-5cef-ace4-edaa54e1f810';
const SECRET = 'k3y9f8a7b6c5d4e3f2a1b0c9d8';
const guidElement = `<p:guid xmlns:p="https://podcastindex.org/namespace/1.0">${GUID}</p:guid>`;

const rss = (title, more = '') =>
  `<rss version="2.0"><channel><title>${title}</title><link>https://show.example/</link><description>Talk</description>${more}
<item><title>One</title><guid>one</guid><description>Paid words.</description></item></channel></rss>`;

const fileOf = (subscriptions, more = {}) => saved(documentOf({ subscriptions, ...more }));
const statusesIn = ({ shows }) => shows.map(({ status }) => status);
const historyOf = (file) => file.replace(/json$/, 'history.json');

async function exported(reader, options) {
  const path = freshPath('portcast.json');
  const summary = await reader.exportPortcast(path, options);
  const text = readFileSync(path, 'utf8');
  return { ...readPortcast(text), summary, text, path };
}

async function paidShow() {
  const shop = await openShop({
    files: { 'show.xml': rss('Show', guidElement) },
    config: { source: { type: 'feed', file: 'show.xml' }, rules: [{ tier: 'paid', access: 'locked' }] },
  });
  const { feed_url: privateUrl } = await buy(shop.url, {}, { email: 'reader@example.com' });
  return { shop, privateUrl, publicUrl: `${shop.url}/feed/om/` };
}

describe('a PortCast file and a membership', () => {
  it('join in either order, by URL or by guid, and no other origin is shown the credential', async () => {
    const { shop, privateUrl, publicUrl } = await paidShow();
    const token = privateUrl.split('/').at(-2);
    const elsewhere = await mockPublisher(() => ({ '/feed': rss('Copy', guidElement) }));
    const copyUrl = `${elsewhere.url}/feed`;
    const ways = [
      (reader) => reader.add(privateUrl),
      (reader) => importRecords({ reader }, { memberships: [urlToken(shop.url, { feed_url: privateUrl })] }),
    ];
    const refs = [
      { feedUrl: publicUrl },
      { feedUrl: privateUrl },
      { feedUrl: undefined, podcastGuid: GUID.toUpperCase() },
      { feedUrl: copyUrl, podcastGuid: GUID },
      { feedUrl: copyUrl },
    ];
    for (const join of ways)
      for (const ref of refs)
        for (const isMemberFirst of [true, false]) {
          const { reader, file } = newReader();
          const path = fileOf([show(ref)], { episodes: [episode({ subscriptionRef: ref })] });
          if (isMemberFirst) await join(reader);
          const { shows } = await reader.importPortcast(path);
          if (isMemberFirst) expect(shows).toMatchObject([{ status: 'known', isMember: true }]);
          else await join(reader);

          const label = JSON.stringify({ ref, isMemberFirst, way: ways.indexOf(join) });
          const feeds = await reader.list();
          expect(feeds, label).toMatchObject([{ provider: shop.url, method: 'url-token' }]);
          expect((await reader.read(feeds[0].name, 1)).html).toContain('Paid words.');
          expect(await reader.history(feeds[0].name), label).toMatchObject([{ id: 'one' }]);
          const { subscriptions, text } = await exported(reader);
          expect(subscriptions, label).toMatchObject([{ feedUrl: publicUrl }]);
          expect(subscriptions[0].podcastGuid.toLowerCase()).toBe(GUID);
          expect(text + readFileSync(historyOf(file), 'utf8')).not.toContain(token);
        }
    expect(elsewhere.requests.length).toBeGreaterThan(0);
    expect(JSON.stringify(elsewhere.requests.map(({ url, headers }) => [url, headers]))).not.toContain(token);
  });

  it("is exported without another publisher's private URLs, whatever their form", async () => {
    const enclosure = (url) => `<enclosure url="${url}" type="audio/mpeg"/>`;
    const { url } = await mockPublisher((url) => ({
      '/feed': theirFeed(url, theirItem('open', enclosure(`${url}/open.mp3`))),
      [`/m/${SECRET}`]: theirFeed(
        url,
        `<item><title>Mine</title><guid>${url}/mine.mp3</guid>${enclosure(`${url}/mine.mp3`)}</item>`,
      ),
      '/.well-known/open-membership': {
        spec_version: '0.4',
        provider: url,
        feed_urls: [`${url}/feed`],
        auth_methods: ['url-token'],
      },
    }));
    const { reader } = newReader();
    const subscriptionRef = { feedUrl: `${url}/m/${SECRET}` };
    const path = fileOf([show(subscriptionRef)], {
      episodes: [
        episode({ subscriptionRef, guid: 'open', enclosureUrl: `${url}/open.mp3` }),
        episode({ subscriptionRef, guid: 'paid', enclosureUrl: 'https://cdn.example/hush/2.mp3' }),
      ],
      queue: [{ position: 1, episodeRef: { enclosureUrl: 'https://cdn.example/hush/2.mp3' } }],
      preferences: { perFeed: { [subscriptionRef.feedUrl]: { playbackRate: 2 } } },
      extensions: { 'com.example.art': `See https://cdn.example/${SECRET}/cover.png.` },
    });
    expect((await reader.importPortcast(path)).shows).toMatchObject([{ status: 'followed', isMember: true }]);
    await reader.mark('theirs', 1, { status: 'completed' });

    for (const isRemoved of [false, true]) {
      if (isRemoved) await reader.remove('theirs');
      const { text, subscriptions, episodes, preferences } = await exported(reader);
      expect(text).not.toMatch(new RegExp(`${SECRET}|hush|mine\\.mp3`));
      expect(subscriptions).toMatchObject([{ feedUrl: `${url}/feed` }]);
      expect(preferences.perFeed).toEqual({ [`${url}/feed`]: { playbackRate: 2 } });
      expect(episodes.map(({ guid }) => guid)).toEqual(expect.arrayContaining(['open', 'paid']));
      expect(episodes.flatMap(({ enclosureUrl }) => enclosureUrl ?? [])).toEqual([`${url}/open.mp3`]);
    }
  });
});

describe('the listening history', () => {
  const host = () =>
    mockPublisher(() => ({ '/a': rss('A'), '/b': rss('B', guidElement), [`/${SECRET}`]: rss('C') }));

  it('comes out as it went in, with the owner and the events only on request', async () => {
    const { url, routes } = await host();
    const subscriptionRef = { feedUrl: `${url}/a` };
    const document = documentOf({
      owner: { displayName: 'Zoë' },
      subscriptions: [
        show({ ...subscriptionRef, tags: ['talk'], colour: 'red' }),
        show({ subscriptionId: 'down', feedUrl: `${url}/down` }),
        show({ subscriptionId: 'left', feedUrl: `${url}/left`, unsubscribedAt: may(1) }),
      ],
      episodes: [
        episode({ subscriptionRef, enclosureUrl: `${url}/1.mp3`, events: [{ type: 'play', at: may(1) }] }),
      ],
      queue: [{ position: 1, episodeRef: { guid: 'one' } }],
      bookmarks: [{ bookmarkId: 'b', episodeRef: { guid: 'one' }, atSeconds: 3, createdAt: may(1) }],
      preferences: { global: { playbackRate: 1.2 } },
      extensions: { 'com.example.skips': [[1, 2]] },
      mood: 'calm',
    });
    const { reader, file } = newReader();
    const report = await reader.importPortcast(saved(document));
    expect([report.ok, statusesIn(report)]).toEqual([false, ['followed', 'failed', 'unsubscribed']]);
    expect(statSync(historyOf(file)).mode & 0o077).toBe(0);

    expect((await exported(reader)).text).not.toMatch(/Zoë|events/);
    const { path } = await exported(reader, { owner: true, events: true });
    const { generatedAt, generator } = document;
    expect({ ...readPortcast(readFileSync(path)), generatedAt, generator }).toEqual(document);
    await expect(reader.exportPortcast(path)).rejects.toThrow('exists already');

    routes['/down'] = rss('Up');
    expect(statusesIn(await reader.importPortcast(path))).toEqual(['known', 'followed', 'unsubscribed']);
  });

  it('keeps the newest of marks, imports and removals', async () => {
    const { url } = await host();
    let day = 10;
    const { reader } = newReader({ now: () => Date.parse(may(day)) });
    await reader.add(`${url}/a`);
    await reader.add(`${url}/b`);
    await reader.mark('a', 'one', { status: 'in_progress', positionSeconds: 61 });
    const subscriptionRef = { feedUrl: `${url}/a` };
    const fileFrom = (day) =>
      fileOf([show({ ...subscriptionRef, tags: ['talk'], updatedAt: may(day) })], {
        episodes: [episode({ subscriptionRef, starred: true, updatedAt: may(day) })],
      });
    await reader.importPortcast(fileFrom(5));
    expect(await reader.history('a')).toMatchObject([{ status: 'in_progress', positionSeconds: 61 }]);

    day = 12;
    await reader.remove('a');
    await reader.remove('b');
    expect(statusesIn(await reader.importPortcast(fileFrom(5)))).toEqual(['unsubscribed']);
    expect((await exported(reader)).subscriptions).toMatchObject([
      { tags: ['talk'], unsubscribedAt: may(12), updatedAt: may(12) },
      { feedUrl: `${url}/b`, podcastGuid: GUID, subscribedAt: may(10), unsubscribedAt: may(12) },
    ]);

    expect(statusesIn(await reader.importPortcast(fileFrom(20)))).toEqual(['followed']);
    expect(await reader.history('a')).toMatchObject([{ status: 'completed' }]);
    await reader.mark('a', 1, { status: 'unplayed' });
    await reader.importPortcast(fileFrom(20));
    expect((await exported(reader)).episodes).toMatchObject([{ status: 'unplayed', starred: true }]);
    const backwards = reader.mark('a', 1, { status: 'in_progress', positionSeconds: -1 });
    await expect(backwards).rejects.toMatchObject({ code: 'invalid_input' });

    await reader.deleteHistory();
    expect(await exported(reader)).toMatchObject({ subscriptions: [subscriptionRef], episodes: [] });
  });

  it('follows a show once, although a file has it under two URLs', async () => {
    const { url } = await mockPublisher(() => ({ '/a': rss('B', guidElement), '/b': rss('B', guidElement) }));
    const { reader } = newReader();
    const report = await reader.importPortcast(
      fileOf(['a', 'b'].map((to) => show({ feedUrl: `${url}/${to}` }))),
    );
    expect(statusesIn(report).sort()).toEqual(['followed', 'known']);
    expect((await exported(reader)).subscriptions).toHaveLength(1);
  });

  it('exports each followed feed, although another states its guid', async () => {
    const { url } = await mockPublisher(() => ({ '/a': rss('A', guidElement), '/b': rss('B', guidElement) }));
    const { reader } = newReader();
    for (const name of ['a', 'b']) await reader.add(`${url}/${name}`);
    await reader.mark('b', 1, { status: 'completed' });
    expect(await reader.history('a')).toEqual([]);
    const { subscriptions } = await exported(reader);
    expect(Object.fromEntries(subscriptions.map((each) => [each.feedUrl, each.podcastGuid]))).toStrictEqual({
      [`${url}/a`]: GUID,
      [`${url}/b`]: undefined,
    });
  });

  it('withholds a feed URL that may be a secret, until it is said to be public', async () => {
    const { url } = await host();
    const { reader, file } = newReader();
    await reader.add(`${url}/${SECRET}`);
    await reader.mark('c', 1, { status: 'completed' });
    const { text, summary, path } = await exported(reader);
    expect([text.includes(SECRET), summary]).toEqual([false, { shows: 1, episodes: 1, withoutUrl: ['c'] }]);
    expect((await exported(reader, { publicFeeds: ['c'] })).subscriptions).toMatchObject([
      { feedUrl: `${url}/${SECRET}` },
    ]);

    const next = newReader().reader;
    expect(statusesIn(await next.importPortcast(path))).toEqual(['no-feed']);
    await next.add(`${url}/${SECRET}`);
    expect(await next.history('c')).toMatchObject([{ id: 'one', status: 'completed' }]);
    await reader.remove('c');
    expect(readFileSync(file, 'utf8')).not.toContain(SECRET);
  });

  it('is left alone by an invalid file, and is not loaded by other commands', async () => {
    const { url, requests } = await host();
    const { reader, file } = newReader();
    const subscriptionRef = { feedUrl: `${url}/a` };
    const invalid = fileOf([show(subscriptionRef)], {
      episodes: [episode({ subscriptionRef, status: 'x' })],
    });
    await expect(reader.importPortcast(invalid)).rejects.toThrow('episodes[0].status');
    expect([requests.length, existsSync(file), existsSync(historyOf(file))]).toEqual([0, false, false]);

    writeFileSync(historyOf(file), '{');
    await reader.add(`${url}/a`);
    expect(await reader.items('a')).toHaveLength(1);
    await reader.remove('a');
    await expect(reader.history()).rejects.toMatchObject({ code: 'bad_state' });
    await reader.deleteHistory();
    expect(await reader.history()).toEqual([]);
  });

  it("lets no imported feed on the internet lead to the listener's own network", async () => {
    const { url, requests } = await host();
    const redirecting = async (to, init) =>
      new URL(to).hostname === '127.0.0.1' ? fetch(to, init) : Response.redirect(`${url}/a`);
    const { reader } = newReader({ fetch: redirecting });
    const { shows } = await reader.importPortcast(fileOf([show(), show({ feedUrl: 'file:///feed.xml' })]));
    expect(shows).toMatchObject([
      { status: 'failed', message: expect.stringContaining('private address') },
      { status: 'failed', message: expect.stringContaining('https://') },
    ]);
    expect(requests).toEqual([]);
  });

  it('has its commands', async () => {
    const { url } = await host();
    const { reader, file } = newReader();
    const command = (...words) => run(['reader', ...words, '--state', file]);
    const [from, to] = [freshPath('portcast.json'), freshPath('portcast.json')];
    writeFileSync(from, JSON.stringify(documentOf({ subscriptions: [show({ feedUrl: `${url}/a` })] })));
    expect(await command('import', from)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^followed/),
    });
    expect((await command('mark', 'a', '1', '--at', '1:02:03')).stdout).toMatch(/at 1:02:03 +a: One/);
    expect((await command('export-portcast', to)).code).toBe(0);
    expect(readPortcast(readFileSync(to)).episodes).toMatchObject([{ guid: 'one', positionSeconds: 3723 }]);
    expect((await command('delete-history', '--yes')).code).toBe(0);
    expect(await reader.history()).toEqual([]);
  });
});
