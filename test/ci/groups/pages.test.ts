import { expect, it } from 'vitest';
import { BUYER, openGroupShop, seatFrom } from '../../groups/support.ts';
import { accessOf, buy } from '../../support/client.ts';
import { askForDashboard, OWNER } from '../../support/owner.ts';
import { askToSignIn } from '../../support/visitor.ts';
import { openBrowser } from '../browser.ts';

it('in Chromium, a buyer fills a group, a holder sees their seat, and the publisher sees both', async () => {
  const shop = await openGroupShop({ config: { owners: OWNER } });
  const { page, inspect, press, follow } = await openBrowser();
  const signIn = async (email) => {
    await page.goto((await askToSignIn(shop, email)).link);
    await press('Sign in');
  };
  const ada = 'ada.lovelace.of.a.long.address@analytical-engines.example.com';

  await page.goto(`${shop.url}/subscribe`);
  await inspect('groups-subscribe');
  await page.goto(`${shop.url}/subscribe/details?offer_id=club`);
  await page.getByLabel('Number of seats').fill('4');
  await page.getByLabel('Your email address').fill(BUYER);
  await inspect('groups-order');
  await press('Continue to payment');
  await press('Pay');
  await page.getByText('The first seat is yours').waitFor();
  await inspect('groups-thanks');

  await signIn(BUYER);
  await inspect('groups-account');
  await follow('Manage seats');
  const seats = [];
  for (const email of [ada, 'bob@example.com']) {
    await page.getByLabel('Their email address').fill(email);
    seats.push(await seatFrom(shop, email, () => press('Invite')));
  }
  await inspect('groups-seats');
  await press('Remove bob@example.com');
  expect([await accessOf(seats[0]), await accessOf(seats[1])]).toEqual(['full', 'withdrawn']);
  await follow('Back to your account');
  await follow('Change plan or seats');
  await inspect('groups-change');

  await signIn(ada);
  await inspect('groups-holder');
  await buy(shop.url, { offer_id: 'team', seats: 25 }, { email: 'it@example.com' });
  await signIn('it@example.com');
  await follow('Manage seats');
  await press('Make a token');
  await inspect('groups-directory');

  await page.goto((await askForDashboard(shop)).link);
  await press('Open the dashboard');
  await follow('Members');
  await follow(BUYER);
  await page.getByText('The other seats').click();
  await inspect('groups-dashboard');
});
