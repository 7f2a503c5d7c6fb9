import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { createGzip } from 'node:zlib';
import { expect, it } from 'vitest';
import { createService } from '../../../packages/conformance/src/service/app.ts';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { buyTeam, openGroupShop } from '../../groups/support.ts';
import { bearer, getFeed, postJson, refusal, startCheckout } from '../../support/client.ts';
import { start } from '../../support/command.ts';
import { enclosureOf } from '../../support/media.ts';
import { startOrigin } from '../../support/origin.ts';
import { syncApp } from '../../support/portcast.ts';
import { openShop, post, writeFiles } from '../../support/shop.ts';
import { capped, pourInto } from './capped.ts';

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };

/** The answer must come while the body is still being sent. */
async function postEndlessly(url, headers) {
  const request = httpRequest(url, { method: 'POST', headers });
  pourInto(headers['content-encoding'] === 'gzip' ? [createGzip(), request] : request, '{');
  const [response] = await once(request, 'response');
  const answer = [response.statusCode, await text(response)];
  request.destroy();
  return answer;
}

it('the server refuses what is sent to it without end, and goes on serving, within a cap on memory', async () => {
  const stranger = await startOrigin((_request, response) => pourInto(response, '#EXTM3U\n'));
  const shop = await openGroupShop({ config: { portcast: { sync: true } } });
  const team = await buyTeam(shop);
  const app = await syncApp(shop, team.browser);
  await shop.stop();
  const config = join(shop.folder, 'open-membership.yaml');
  const lightning = `payments:\n  lightning: { address: "a@${new URL(stranger.url).host}", price: sats 500 }\n`;
  writeFiles(shop.folder, {
    'open-membership.yaml': readFileSync(config, 'utf8').replace('payments:\n', lightning),
    'posts/stream.md': post('Stream', { tier: 'paid', audio: `${stranger.url}/a.m3u8` }, ''),
  });
  const { url, output, stop } = await start(['serve', '--config', config, '--port', '0'], {
    env: capped({ heap: 150, resident: 400 }),
  });
  const here = (link) => link.replace(shop.url, url);

  const listener = bearer(app.tokens.access_token).headers;
  for (const [path, headers, cause] of [
    ['/api/om/checkout', JSON_TYPE, /over 16 KB/],
    ['/api/om/checkout', { ...JSON_TYPE, 'content-length': 2 ** 40 }, /over 16 KB/],
    ['/api/om/token', { ...JSON_TYPE, 'content-encoding': 'gzip' }, /over 16 KB/],
    ['/sign-in', FORM_TYPE, /over 16 KB/],
    ['/api/om/webhook/stripe', JSON_TYPE, /over 1 MB/],
    ['/scim/v2/Users', bearer(team.scimToken).headers, /over 1 MB/],
    ['/portcast/v1/bookmarks', listener, /over 1 MB/],
    ['/portcast/v1/import', listener, /over 8 MB/],
  ])
    expect(await postEndlessly(url + path, headers), path).toEqual([413, expect.stringMatching(cause)]);

  for (const [body, status, cause] of [
    [`{"a":[${'{},'.repeat(2_500_000)}{}]}`, 413, /over 524288 JSON values/],
    [`{"a":${'['.repeat(4_000_000)}${']'.repeat(4_000_000)}}`, 400, /64 levels/],
  ]) {
    const response = await fetch(`${url}/portcast/v1/import`, { method: 'POST', headers: listener, body });
    expect([response.status, await response.text()]).toEqual([status, expect.stringMatching(cause)]);
  }

  const playlist = here(await enclosureOf(here(team.feed_url), 'Stream'));
  expect(await refusal(fetch(playlist))).toEqual([502, 'media_unavailable']);
  const { unlock } = (await getFeed(`${url}/feed/om/`)).item('Paid').om;
  expect((await postJson(`${here(unlock)}/invoice`)).ok).toBe(false);
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  expect((await stop()).code, output.stderr).toBe(0);
  expect(output.stderr).toMatch(/playlist is over 2 MB[\s\S]*over 256 KB/);
});

it("the checker's service refuses a body without end", async () => {
  const { url } = await startOrigin(createService());
  for (const type of [JSON_TYPE, FORM_TYPE])
    expect(await postEndlessly(`${url}/check`, type)).toEqual([413, expect.stringMatching(/16 KB/)]);
});

it('a flood of unsigned webhooks is cut short, and holds up no real payment', async () => {
  const shop = await openShop();
  const flood = async (index) => {
    const body = new URLSearchParams({ id: `tr_madeup${index % 3}` });
    const headers = { 'x-forwarded-for': '192.0.2.1' };
    return (await fetch(`${shop.url}/api/om/webhook/mollie`, { method: 'POST', headers, body })).status;
  };
  const statuses = [];
  for (let index = 0; index < 301; index++) statuses.push(await flood(index));
  expect(statuses).toEqual([...Array(300).fill(200), 429]);
  const checkout = await startCheckout(shop.url, { psp: 'mollie', customer_email: 'reader@example.com' });
  const played = await (await postJson(`${checkout.checkout_url}/pay`)).text();
  expect(played).toMatch(/200/);
  expect(played).not.toMatch(/429/);
  await shop.settled();
  expect(await runSql(shop.database, "select id from jobs where kind = 'webhook'")).toEqual([]);
  expect(await runSql(shop.database, 'select id from memberships')).toHaveLength(1);
});
