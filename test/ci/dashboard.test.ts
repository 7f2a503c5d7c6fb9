import { expect, it } from 'vitest';
import { accessOf, buy, eventually } from '../support/client.ts';
import { start } from '../support/command.ts';
import { nextLetter } from '../support/visitor.ts';
import { openBrowser } from './browser.ts';

it("in Chromium, an owner follows the demo's link and looks after their members", async () => {
  const { url, output } = await start(['demo', '--port', '0']);
  const sandbox = /sends: +(\S+)\/mail/.exec(output.stderr)[1];
  const inbox = { mail: async () => (await fetch(`${sandbox}/mail`)).json() };
  const bought = [];
  for (const [index, renewals] of [9, 6, 4, 2, 1, 0].entries()) {
    bought.push(
      await buy(url, { psp: index % 2 ? 'mollie' : 'stripe' }, { email: `reader-${index}@example.com` }),
    );
    for (let count = 0; count < renewals; count++) await bought[index].play('renew');
  }
  await bought[4].play('refund');
  const { page, inspect, press, follow } = await openBrowser();

  await page.goto(`${url}/admin`);
  await inspect('dashboard-sign-in');
  await page.goto(/dashboard: +(\S+)/.exec(output.stderr)[1]);
  await press('Open the dashboard');
  await eventually(async () => {
    await page.reload();
    expect(await page.locator('.figures dd').allTextContents()).toEqual(['5', '0', '$40.00']);
  }, 20_000);
  await inspect('dashboard-overview');
  await follow('30 days');
  await page.getByText('The figures').first().click();
  await inspect('dashboard-days');
  await follow('One thing needs your attention');
  await inspect('dashboard-health');

  await follow('Members');
  await follow('Add a member');
  await page.getByLabel('Email address').fill('friend@example.com');
  await page.getByLabel('Name').fill('A friend');
  await page.getByLabel('Last day').fill('2099-12-31');
  await inspect('dashboard-grant');
  await nextLetter(inbox, 'friend@example.com', /^Welcome/, () => press('Give it'));
  await follow('Members');
  await inspect('dashboard-members');
  await page.getByRole('searchbox').fill('reader-2');
  await press('Search');
  await follow('reader-2@example.com');
  await inspect('dashboard-member');
  await follow('Revoke');
  await inspect('dashboard-revoke');
  await press('Revoke');
  expect(await accessOf(bought[2])).toBe(403);
  await follow('Audit log');
  await inspect('dashboard-audit');
  expect(await page.getByRole('row').nth(1).textContent()).toMatch(/Revoked.*reader-2@example\.com/);
});
