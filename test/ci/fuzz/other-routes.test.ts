import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { expect, it, onTestFinished } from 'vitest';
import { createOpenMembership } from '../../../packages/cli/src/express.ts';
import { createService } from '../../../packages/conformance/src/service/app.ts';
import { openReader } from '../../../packages/reader/src/index.ts';
import { recordingLog, temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { bearer, buy } from '../../support/client.ts';
import { enclosureOf } from '../../support/media.ts';
import { episode, rss, startOrigin } from '../../support/origin.ts';
import { item, show, startCache, startPodcaster } from '../../support/podcache.ts';
import { openShop, withoutMollie } from '../../support/shop.ts';
import { joinShop, readerContext } from '../reader/support.ts';
import { routeFuzzer } from './route-fuzzer.ts';

it("no spoiled request fails the checker's service", async () => {
  const { fuzz, expectThorough } = routeFuzzer();
  const publisher = await startOrigin((_request, response) =>
    response.end(rss([episode('One', 1, '/1.mp3')])),
  );
  // A service of its own for each request, since one allows only ten checks a minute.
  const { url } = await startOrigin((request, response) =>
    createService({ allowPrivate: true })(request, response),
  );
  const asked = {
    feed_url: `${publisher.url}/feed.xml`,
    token: 'abcdefgh12345678',
    sandbox: false,
    transcripts: true,
  };
  await fuzz(30, [{ url }, { url: `${url}/check`, json: asked }, { url: `${url}/check`, form: asked }]);
  expect(expectThorough()).toContain('POST /check');
});

it('no spoiled request fails a cache', async () => {
  const { fuzz, expectThorough } = routeFuzzer();
  const file = join(temporaryFolder(), 'thanks.mp3');
  writeFileSync(file, 'Thanks for listening.');
  const podcaster = await startPodcaster({ '/a.xml': show(item('a1')), '/a1.mp3': 'The first episode.' });
  const cache = await startCache(podcaster, {
    delivery: 'torrent',
    announcements: [{ title: 'Thanks', file }],
  });
  await cache.after();
  const [announcement, torrent] = (await cache.listed()).map(({ url }) => url);
  const direct = torrent.replace(/torrents\/(.+)\.torrent/, 'files/$1/a1.mp3');
  const urls = [`${cache.url}/`, `${cache.url}/feed.xml`, announcement, torrent, direct];
  await fuzz(
    30,
    urls.map((url) => ({ url, headers: { range: 'bytes=1-5' } })),
  );
  expect(expectThorough()).toContain('GET /cache/files/:id/:name');
});

it("no spoiled request fails the reader's bridge", async () => {
  const { fuzz, expectThorough } = routeFuzzer();
  const shop = await openShop();
  const context = readerContext();
  const reader = openReader({ file: context.path, fetch: context.fetch });
  await reader.add(`${shop.url}/feed/om/`);
  await joinShop(context, shop);
  const bridge = await reader.serve({ port: 0 });
  onTestFinished(() => bridge.close());
  const [{ url }] = await bridge.feeds();
  await fuzz(20, [{ url }]);
  await fuzz(60, [
    { url: await enclosureOf(url, 'Episode'), headers: { range: 'bytes=1-5', 'if-range': '"a"' } },
  ]);
  expectThorough();
});

it('no spoiled request fails the router in an app that has read the body with parsers of its own', async () => {
  const { fuzz, expectThorough } = routeFuzzer();
  const shop = await openShop({
    path: '/members',
    config: (demo) => ({
      ...withoutMollie(demo),
      limits: { sign_ins_per_minute: 100_000, checkouts_per_minute: 100_000 },
    }),
  });
  const { feed_url, feed_token, token } = await buy(shop.url);
  await shop.stop();
  const log = recordingLog();
  const { router, close } = await createOpenMembership({
    config: join(shop.folder, 'open-membership.yaml'),
    log,
  });
  onTestFinished(close);
  const app = express().set('env', 'test').set('query parser', 'extended');
  app.use(express.json({ strict: false }), express.urlencoded({ extended: true }), router);
  const url = `${(await startOrigin(app)).url}/members`;
  await fuzz(20, [
    { url: `${feed_url.replace(shop.url, url)}main.json` },
    { url: `${url}/subscribe/details?offer_id=paid-yearly&as_gift=true` },
    { url: `${url}/api/om/memberships`, ...bearer(token) },
    { url: `${url}/api/om/token`, form: { feed_token } },
    {
      url: `${url}/api/om/checkout`,
      json: { offer_id: 'paid-yearly', customer_hint: { email: 'a@example.com' } },
    },
    { url: `${url}/sign-in`, form: { email: 'a@example.com' } },
  ]);
  expect(log.errors).toEqual([]);
  // The routes are those of the server, which all have their samples there.
  expectThorough({ ofEveryRoute: false });
});
