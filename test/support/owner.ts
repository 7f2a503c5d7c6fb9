import { expect } from 'vitest';
import { nextLetter, visitor } from './visitor.ts';

export const OWNER = 'owner@example.com';

export async function askForDashboard(shop, browser = visitor(), email = OWNER) {
  await browser.open(`${shop.url}/admin`);
  return nextLetter(shop, email.toLowerCase(), /^Open the dashboard/, () =>
    browser.press('Mail me', { email }),
  );
}

/** A browser on the dashboard of a shop whose config has `owners: OWNER`. */
export async function openDashboard(shop) {
  const browser = visitor();
  await browser.open((await askForDashboard(shop, browser)).link);
  expect((await browser.press('Open the dashboard')).text).toContain('Overview');
  return browser;
}

export async function openMember(shop, browser, email) {
  await browser.open(`${shop.url}/admin/members?${new URLSearchParams({ search: email })}`);
  return browser.follow(email);
}
