import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { buy } from '../support/client.ts';
import { ALL_METHODS, oauthReader } from '../support/oauth.ts';
import { openShop } from '../support/shop.ts';
import { nextLetter } from '../support/visitor.ts';
import { openBrowser } from './browser.ts';

const READER = 'reader@example.com';

it('in Chromium, a member connects an app that listens on loopback, makes a password and disconnects', async () => {
  const sharing = { enforcement: 'hard', max_devices: 3 };
  const shop = await openShop({ config: { auth_methods: ALL_METHODS, sharing } });
  await buy(shop.url);
  const app = createServer((_request, response) => response.end('Back in the app.')).listen(0, '127.0.0.1');
  await once(app, 'listening');
  onTestFinished(() => void app.close());
  const redirectUri = `http://127.0.0.1:${app.address().port}/callback`;
  const reader = await oauthReader(`${shop.url}/feed/om/`, { dpop: true, redirectUri });
  const { page, inspect, press } = await openBrowser();

  await page.goto(await reader.authorizationUrl({ scope: 'feed account' }));
  await page.getByLabel('Email address').fill(READER);
  await page.goto((await nextLetter(shop, READER, /^Sign in/, () => press('Mail me a link'))).link);
  await press('Sign in');
  await inspect('consent');
  await press('Connect');
  await reader.redeem(new URL(page.url()));
  expect(await reader.status()).toBe(200);

  await page.goto(`${shop.url}/account`);
  await page.getByText('Does your app ask').click();
  await inspect('connected-apps');
  await page.getByLabel('Which app').fill('AntennaPod');
  await press('Make an app password');
  await inspect('app-password');
  await page.goto(`${shop.url}/account`);
  await press('Disconnect Test reader');
  expect(await reader.status()).toBe(401);
});
