import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../packages/core/src/index.ts';
import { revokeMembership } from '../../../packages/payments/src/index.ts';
import { ENGINES, runSql } from '../../../packages/store/src/testing/databases.ts';
import { BUNDLE, buyCredential, jwtPresentationFor, openBundle } from '../../credentials/support.ts';
import { accessOf, buy, eventually, expectAccess, postJson, refusal } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { leaveBy } from '../../support/oauth.ts';
import { signIn, visitor } from '../../support/visitor.ts';

const EMAIL = 'reader@example.com';

async function click(browser, aggregator, title) {
  await browser.open(`${aggregator.url}/account`);
  return browser.press(`Get my feed of ${title}`);
}

const storedFeed = async ({ database }) => (await runSql(database, 'select * from bundle_feeds'))[0];

describe('a bundle in a podcast app', () => {
  test.each(ENGINES)(
    'is one click at each publisher, who learns nothing that links the member (%s)',
    async (engine) => {
      const { aggregator, publishers } = await openBundle(['Field Notes', 'Underreported'], engine);
      const [fieldNotes] = publishers;
      const member = await buy(aggregator.url, BUNDLE);
      const browser = await signIn(aggregator, EMAIL);
      const feeds = [
        await click(browser, aggregator, 'Field Notes'),
        await click(browser, aggregator, 'Underreported'),
      ];
      for (const [index, feed] of feeds.entries()) {
        expect(feed.feed_url).toContain(`${publishers[index].url}/feed/om/`);
        expect(await accessOf(feed)).toBe('full');
        expect(await runSql(publishers[index].database, 'select email from members')).toEqual([
          { email: null },
        ]);
      }
      expect((await click(browser, aggregator, 'Field Notes')).feed_url).toBe(feeds[0].feed_url);
      const subjects = await runSql(aggregator.database, 'select id from bundle_links');
      expect(new Set(subjects.map(({ id }) => id)).size).toBe(2);
      const stored = await Promise.all(publishers.map(storedFeed));
      expect(stored[0].status_index).not.toBe(stored[1].status_index);
      expect(Number(stored[0].valid_until) % DAY).toBe(0);

      expect((await browser.open(`${fieldNotes.url}/subscribe`)).text).toContain(
        'You have Supporter through a bundle',
      );
      expect(await browser.press('Subscribe')).toMatchObject({
        status: 409,
        text: expect.stringContaining('You have this already'),
      });
      await browser.open(`${aggregator.url}/account`);
      expect((await browser.press('Get my feed', { publisher: aggregator.sandbox.url })).status).toBe(403);

      await member.play('dispute');
      for (const feed of feeds) await expectAccess(feed, 403);
      await member.play('win');
      for (const feed of feeds) await expectAccess(feed, 'full');

      await browser.open(`${aggregator.url}/account/replace-feed`);
      await browser.press('Replace');
      await expectAccess(feeds[0], 403);
      const replaced = await click(browser, aggregator, 'Field Notes');
      expect([await accessOf(replaced), await accessOf(feeds[0])]).toEqual(['full', 403]);
      await fieldNotes.restart({ bundled_from: [] });
      expect(await accessOf(replaced)).toBe('preview');
    },
  );

  test("is renewed across either side's outage, and runs out after the aggregator's grace", async () => {
    const { aggregator, publishers, resume } = await openBundle(['Field Notes']);
    const [publisher] = publishers;
    const member = await buy(aggregator.url, BUNDLE);
    const browser = visitor();
    await browser.open(`${aggregator.url}/thanks?session_id=${member.session_id}`);
    await browser.press('Get the feeds in your bundle');
    const feed = await browser.press('Get my feed');
    const first = (await storedFeed(publisher)).valid_until;

    await publisher.stop();
    passTime(30 * DAY);
    await member.play('renew');
    const failing = "select id from jobs where kind = 'bundle-renewal' and failures > 0";
    await eventually(async () => expect(await runSql(aggregator.database, failing)).toHaveLength(1));
    await publisher.restart();
    await resume();
    await eventually(async () =>
      expect((await storedFeed(publisher)).valid_until).toBeGreaterThan(first + 20 * DAY),
    );

    await aggregator.stop();
    passTime(20 * HOUR);
    await eventually(() => expect(JSON.stringify(publisher.log)).toContain('Cannot get the status list'));
    expect(await accessOf(feed)).toBe('full');
    passTime(5 * HOUR);
    await expectAccess(feed, 'withdrawn');
    await resume();
    await expectAccess(feed, 'full');

    const renewed = (await storedFeed(publisher)).valid_until;
    await member.play('cancel');
    await eventually(async () => expect((await storedFeed(publisher)).valid_until).toBeLessThan(renewed));
    expect(await accessOf(feed)).toBe('full');
    passTime(48 * HOUR);
    await expectAccess(feed, 'withdrawn');
  });

  test("arrives by a link that works once, and does not undo the publisher's own revocation", async () => {
    const { aggregator, publishers } = await openBundle(['Field Notes']);
    const [publisher] = publishers;
    await buy(aggregator.url, BUNDLE);
    const browser = await signIn(aggregator, EMAIL);
    const arrival = await leaveBy(browser, 'Get my feed');
    const feed = await browser.open(arrival);
    expect([await accessOf(feed), (await visitor().open(arrival)).status]).toEqual(['full', 410]);

    const { membership_id } = await storedFeed(publisher);
    await revokeMembership(publisher.billing, await publisher.billing.store.memberships.get(membership_id));
    expect((await click(browser, aggregator, 'Field Notes')).text).toContain('revoked');
    expect(await accessOf(feed)).toBe(403);
  });

  test('leaves out a publisher that requires pseudonyms, and cannot be had by a member in place of the aggregator', async () => {
    const { aggregator, publishers } = await openBundle(['Field Notes']);
    const [publisher] = publishers;
    const member = await buyCredential(aggregator, BUNDLE);
    const endpoint = `${publisher.url}/api/om/bundle-feed`;
    const presentation = await jwtPresentationFor(publisher, member);
    expect(await refusal(postJson(endpoint, { presentation, open: true }))).toEqual([
      401,
      'invalid_presentation',
    ]);

    await publisher.restart({ privacy_mode: 'pseudonymous-required', auth_methods: ['vc-presentation'] });
    const browser = await signIn(aggregator, EMAIL);
    expect(browser.page.text).toContain('It gives no feed address');
    const form_token = browser.formWith('Sign out').fields.form_token;
    const forced = { method: 'POST', body: new URLSearchParams({ form_token, publisher: publisher.url }) };
    expect((await browser.open(`${aggregator.url}/account/bundle`, forced)).text).toContain(
      'gives no private feed',
    );
    expect((await postJson(endpoint, { presentation })).status).toBe(404);
    expect(await runSql(publisher.database, 'select id from members')).toEqual([]);
  });
});
