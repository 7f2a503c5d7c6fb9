import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { controlsOf, eventually } from '../../support/client.ts';
import { start } from '../../support/command.ts';
import { openBrowser } from '../browser.ts';

test('demo --bundle: from paying the aggregator to a feed at each publisher, in a browser', async () => {
  const command = [
    'demo',
    '--bundle',
    '--port',
    '0',
    '--data',
    temporaryFolder(),
    '--revocation',
    'chargeback-revocation',
  ];
  const demo = await start(command);
  const [aggregator, second] = [1, 2].map(
    (step) => `http://127.0.0.1:${Number(new URL(demo.url).port) + step}`,
  );
  expect(await (await fetch(`${second}/.well-known/open-membership`)).json()).toMatchObject({
    privacy: { level: 'pseudonymous' },
    bundles: { bundled_from: [{ provider: aggregator }] },
  });

  const { page, inspect, press } = await openBrowser();
  await page.goto(`${aggregator}/subscribe`);
  await inspect('bundle-subscribe');
  await press('Subscribe with Stripe');
  const sale = controlsOf(page.url());
  await page.getByLabel('Email').fill('reader@example.com');
  await press('Pay');
  await page.getByRole('heading', { name: 'Thank you' }).waitFor();
  await inspect('bundle-thanks');
  await press('Get the feeds in your bundle');
  await inspect('bundle-account');
  const feeds = [];
  for (const [name, url] of [
    ['Underreported', second],
    ['Field Notes', demo.url],
  ]) {
    await page.goto(`${aggregator}/account`);
    await press(`Get my feed of ${name}`);
    feeds.push(new RegExp(`${url}/feed/om/\\w+/`).exec(await page.content())[0]);
  }
  await inspect('bundle-arrival');
  await page.goto(`${demo.url}/subscribe`);
  await page.getByText('through a bundle').waitFor();

  await demo.stop();
  await start(command);
  expect(await (await fetch(feeds[0])).text()).toContain('It came on nineteen');
  await sale.play('dispute');
  for (const feed of feeds)
    await eventually(async () => expect((await fetch(feed)).status).toBe(403), 15_000);
});
