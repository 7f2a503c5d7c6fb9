import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { runChecks } from '../../../packages/conformance/src/index.ts';
import { createService } from '../../../packages/conformance/src/service/app.ts';
import { publicOnlyFetch } from '../../../packages/outbound/src/index.ts';
import { eventually, postJson } from '../../support/client.ts';
import { startOrigin } from '../../support/origin.ts';
import { openShop } from '../../support/shop.ts';
import { openBrowser } from '../browser.ts';

async function startService(options) {
  const { url } = await startOrigin(createService(options));
  const ask = async (body, init) => {
    const response = await postJson(`${url}/check`, body, init);
    return { status: response.status, ...(await response.json()) };
  };
  return { url, ask };
}

const feedOf = (om, items = []) =>
  JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', _om: om, items });

test("the form gives a report in a browser, in which a publisher's words stay text", async () => {
  const shop = await openShop();
  const service = await startService({ allowPrivate: true });
  const hostile = await startOrigin((_request, response) =>
    response.end(feedOf({ provider: '<img src=x>' })),
  );
  const { page, inspect, press, follow } = await openBrowser();
  const check = async (feedUrl) => {
    await page.getByLabel('Public feed URL').fill(feedUrl);
    await press('Check');
  };
  const headers = (await page.goto(service.url)).headers();
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'.*frame-ancestors 'none'/);
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'no-referrer' });
  await check('ftp://127.0.0.1/');
  expect(await page.getByRole('alert').innerText()).toContain('whole URL');
  await inspect('checker-form');

  await check(`${shop.url}/feed/om/`);
  expect(await page.innerText('main')).toMatch(/\d+ passed, 0 failed/);
  await page.getByRole('link', { name: '#1', exact: true }).first().click();
  expect(await page.locator('#request-1').isVisible()).toBe(true);
  await inspect('checker-report');

  await follow('Check another feed');
  await check(hostile.url);
  expect(await page.innerText('main')).toContain('om:provider is "<img src=x>"');
  expect(await page.locator('img, script').count()).toBe(0);
});

test('by default it asks no private address, and buys nothing', async () => {
  const publisher = await startOrigin((_request, response) => response.end());
  const { ask } = await startService();
  for (const feed_url of [publisher.url, publisher.url.replace('127.0.0.1', 'localhost')])
    expect(await ask({ feed_url })).toMatchObject({ status: 403, error: 'private_address' });
  expect(await ask({ feed_url: publisher.url, sandbox: true })).toMatchObject({
    error: 'sandbox_not_allowed',
  });
  expect(publisher.requests).toEqual([]);
});

test('every URL that a feed names goes through the guard', async () => {
  const inner = await startOrigin((_request, response) => response.end());
  const item = {
    id: '1',
    attachments: [{ url: `${inner.url}/a.mp3` }],
    _om: { access: 'locked', unlock: inner.url },
  };
  const outer = await startOrigin((_request, response) =>
    response.end(feedOf({ provider: inner.url }, [item])),
  );
  const guarded = (url, init) => (url.origin === outer.url ? fetch : publicOnlyFetch)(url, init);
  const { results } = await runChecks({ feedUrl: outer.url, token: `${inner.url}/mine`, fetch: guarded });
  expect(results.find(({ id }) => id === 'discovery.resolves').message).toContain('private address');
  expect(inner.requests).toEqual([]);
});

test('it limits how many runs go on, how long they take, and how often one asks', async () => {
  const silent = await startOrigin(() => {});
  const { ask } = await startService({ allowPrivate: true, concurrency: 1, totalTime: 1000 });
  const slow = ask({ feed_url: silent.url });
  await eventually(() => expect(silent.requests).toHaveLength(1));
  expect(await ask({ feed_url: silent.url })).toMatchObject({ status: 503, error: 'busy' });
  expect(await slow).toMatchObject({ status: 200, ok: false });
  expect(await ask({ feed_url: 'x'.repeat(20_000) })).toMatchObject({ status: 413 });
  for (let count = 3; count < 10; count++) expect(await ask({ feed_url: [] })).toMatchObject({ status: 400 });
  expect(await ask({ feed_url: silent.url })).toMatchObject({ status: 429, error: 'rate_limited' });
});

test.each([{ 'sec-fetch-site': 'cross-site' }, { host: 'elsewhere.example' }])(
  "another site cannot use it through the operator's browser: %j",
  async (headers) => {
    const { url } = await startService({ allowPrivate: true });
    const [response] = await once(request(`${url}/check`, { method: 'POST', headers }).end(), 'response');
    expect(response.statusCode).toBe(403);
  },
);
