import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { accessOf } from '../../support/client.ts';
import { ROOT } from '../../support/command.ts';
import { openBrowser } from '../browser.ts';
import { startGhost } from './rig.ts';
import { addMember, furnish, shopBeside } from './site.ts';

const SNIPPET = /```html\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/ghost.md'), 'utf8'))[1];

it("the guide's button takes a member from a Ghost page to their feed, and a stranger to sign-in", async () => {
  const ghost = await startGhost();
  onTestFinished(() => ghost.close());
  const { silver } = await furnish(ghost);
  const shop = await shopBeside(ghost, { providers: ['mollie'] });
  const html = `<!--kg-card-begin: html-->${SNIPPET.replace('https://feeds.example.com', shop.url)}<!--kg-card-end: html-->`;
  await ghost.admin('POST', 'pages/?source=html', {
    pages: [{ title: 'Listen', html, status: 'published' }],
  });
  const member = await addMember(ghost, 'listener@example.com', silver);
  const { page, press } = await openBrowser();
  // Ghost's theme loads Portal from a CDN.
  await page.route(
    (url) => url.hostname !== '127.0.0.1',
    (route) => route.abort(),
  );

  await page.goto(`${ghost.url}/listen/`);
  await press('Your private feed');
  expect(page.url()).toBe(`${shop.url}/sign-in`);

  const [link] = (await ghost.owner('GET', `members/${member.id}/signin_urls/`)).member_signin_urls;
  await page.goto(link.url);
  await page.goto(`${ghost.url}/listen/`);
  await press('Your private feed');
  expect(page.url()).toBe(`${shop.url}/account`);
  expect(await accessOf({ feed_url: await page.locator('code').first().textContent() })).toBe('full');

  const ours = await openBrowser({ storageState: await page.context().storageState() });
  for (const path of ['account', 'subscribe']) {
    await ours.page.goto(`${shop.url}/${path}`);
    await ours.inspect(`ghost-${path}`);
  }
});
