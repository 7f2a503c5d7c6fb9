import { expect, test } from 'vitest';
import { aggregatorOf } from '../../../packages/cli/src/demo/bundle.ts';
import { DAY } from '../../../packages/core/src/index.ts';
import { grant, revoke } from '../../../packages/roster/src/index.ts';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { BUNDLE, openBundle } from '../../credentials/support.ts';
import { accessOf, buy, eventually, expectAccess } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { signIn } from '../../support/visitor.ts';

const EMAIL = 'reader@example.com';

const getFeed = async (aggregator) => (await signIn(aggregator, EMAIL)).press('Get my feed');

/** The tier on sale includes a smaller one. `bundles` gives the tier of each bundle, by its id. */
async function openWithTwoTiers(bundles) {
  const { aggregator, publishers } = await openBundle(['Field Notes']);
  const [publisher] = publishers;
  await aggregator.restart({
    ...aggregatorOf([], aggregator.sandbox),
    tiers: [
      { id: 'bundle-paid', name: 'All access', includes: ['news'] },
      { id: 'news', name: 'News' },
    ],
    bundles: Object.entries(bundles).map(([id, tier]) => ({ id, tier, publishers: [publisher.url] })),
  });
  return { aggregator, publisher };
}

test("a publisher's revocation during a dispute at the aggregator outlasts that dispute", async () => {
  const { aggregator, publishers } = await openBundle(['Field Notes']);
  const [{ roster, database }] = publishers;
  const member = await buy(aggregator.url, BUNDLE);
  const feed = await getFeed(aggregator);
  await member.play('dispute');
  await expectAccess(feed, 403);

  const [guest] = await runSql(database, 'select id from members');
  expect(await revoke(roster, 'owner', guest)).toHaveLength(1);
  expect(await revoke(roster, 'owner', guest)).toEqual([]);
  await member.play('win');
  await eventually(async () =>
    expect(await runSql(database, 'select stopped_by from bundle_feeds')).toEqual([{ stopped_by: null }]),
  );
  expect(await accessOf(feed)).toBe(403);
});

test('a feed lasts as long as the longest of the memberships that include it', async () => {
  const { aggregator } = await openWithTwoTiers({ news: 'news' });
  await grant(aggregator.roster, 'owner', EMAIL, { tier: 'news', isWelcomed: false });
  const browser = await signIn(aggregator, EMAIL);
  await buy(aggregator.url, BUNDLE);
  await browser.open(`${aggregator.url}/account`);
  const feed = await browser.press('Get my feed');
  // The subscription's renewal is never heard of.
  for (const days of [0, 32, 10]) {
    passTime(days * DAY);
    await aggregator.settled();
    expect(await accessOf(feed)).toBe('full');
  }
});

test('a member of two bundles gets a feed at a publisher that takes only one of them', async () => {
  const { aggregator, publisher } = await openWithTwoTiers({ everything: 'bundle-paid', news: 'news' });
  await publisher.restart({ bundled_from: [{ url: aggregator.url, tier: 'paid', bundle: 'news' }] });
  const member = await buy(aggregator.url, BUNDLE);
  const feed = await getFeed(aggregator);
  expect(feed.status).toBe(200);
  expect(await accessOf(feed)).toBe('full');

  passTime(30 * DAY);
  await member.play('renew');
  await aggregator.settled();
  passTime(20 * DAY);
  await expectAccess(feed, 'full');
});
