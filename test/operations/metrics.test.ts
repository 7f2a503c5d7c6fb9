import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { buy, eventually, getFeed } from '../support/client.ts';
import { openShop, POSTS, writeFiles } from '../support/shop.ts';

describe.each(ENGINES)('metrics, on %s', (engine) => {
  it('tell of requests, jobs and sources on a port of their own, and of no member', async () => {
    const shop = await openShop({ engine, path: '/members', config: { metrics: { port: 0 } } });
    const [address] = /127\.0\.0\.1:\d+\/metrics/.exec(shop.log.lines.join());
    const scrape = async () => (await fetch(`http://${address}`)).text();
    const figures = async () =>
      Object.fromEntries(
        [...(await scrape()).matchAll(/^(\w\S+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
      );
    const expectFigures = (expected) =>
      eventually(async () => expect(await figures()).toMatchObject(expected));

    const member = await buy(shop.url);
    await (await fetch((await getFeed(member.feed_url)).item('Episode').enclosures[0].url)).arrayBuffer();
    await fetch(`${shop.url}/feed/om/${'0'.repeat(40)}/`);
    for (const path of ['/metrics', '/members/metrics', '/members/reader@example.com'])
      expect((await fetch(new URL(path, shop.url))).status).toBe(404);
    await runSql(
      shop.database,
      "insert into jobs (id, queue, kind, payload, revision, run_at, failures, created_at) values ('a', 'idle', 'k', '{}', 1, 0, 0, 0), ('b', 'idle', 'k', '{}', 1, 0, 2, 0)",
    );
    rmSync(join(shop.folder, 'posts'), { recursive: true });
    await expectFigures({
      'om_requests_total{route="feed",status="200"}': 1,
      'om_requests_total{route="feed",status="401"}': 1,
      'om_requests_total{route="media",status="200"}': 1,
      'om_requests_total{route="page",status="404"}': 3,
      om_feed_duration_seconds_count: 2,
      'om_jobs_waiting{queue="idle"}': 2,
      'om_jobs_failing{queue="idle"}': 1,
      'om_source_failing{source="main"}': 1,
      om_database_up: 1,
    });
    const now = await figures();
    for (const name of [
      'om_source_age_seconds{source="main"}',
      'om_source_failures_total{source="main"}',
      'om_requests_total{route="webhook",status="200"}',
      'process_resident_memory_bytes',
    ])
      expect(now[name], name).toBeGreaterThan(0.9);
    expect(Object.keys(now).join()).not.toMatch(/@|[0-9a-f]{8}/);

    writeFiles(shop.folder, POSTS);
    await runSql(shop.database, "delete from jobs where queue = 'idle'");
    await expectFigures({ 'om_jobs_failing{queue="idle"}': 0, 'om_source_failing{source="main"}': 0 });
    await shop.restart({ metrics: undefined });
    await expect(scrape()).rejects.toThrow();
  });
});
