import { get } from 'node:http';
import { calculateJwkThumbprint, exportJWK } from 'jose';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../packages/core/src/index.ts';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { buy, getFeed } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { ALL_METHODS, oauthReader } from '../support/oauth.ts';
import { OWNER, openDashboard } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { signIn, visitor } from '../support/visitor.ts';

const READER = 'reader@example.com';
const [PHONE, DESKTOP, THIRD] = [
  'AntennaPod/3.4.0',
  'gPodder/3.11.1 (+http://gpodder.org/) Linux',
  'NetNewsWire (RSS Reader)',
];
const SERVICES = [
  'Overcast/1.0 Podcast Sync (3 subscribers; feed-id=1; +http://overcast.fm/)',
  'PocketCasts/1.0 (Pocket Casts Feed Parser; +http://pocketcasts.com/)',
  'Feedbin feed-id:2 - 1 subscribers',
  'Mozilla/5.0 (compatible; inoreader.com; 1 subscribers)',
];

const as = (app, headers = {}) => ({ headers: { 'user-agent': app, ...headers } });

async function openWith(sharing, engine = 'sqlite') {
  const config = {
    auth_methods: ALL_METHODS,
    owners: OWNER,
    sharing: sharing && { max_devices: 2, ...sharing },
  };
  const shop = await openShop({ engine, config });
  const { feed_url, session_id } = await buy(shop.url);
  const statuses = async (...apps) => {
    const found = [];
    for (const app of apps) found.push((await fetch(feed_url, as(app))).status);
    return found;
  };
  return {
    shop,
    feed_url,
    session_id,
    statuses,
    stored: () => runSql(shop.database, 'select * from devices'),
  };
}

describe('the sharing policy', () => {
  it('keeps and declares nothing unless it is configured, and forgets all when it is taken out', async () => {
    const { shop, feed_url, statuses, stored } = await openWith({ enforcement: 'advisory' });
    expect(await statuses(PHONE, DESKTOP, THIRD, THIRD)).toEqual([200, 200, 200, 200]);
    expect((await getFeed(feed_url, as(PHONE))).text).toMatch(/<om:sharing-policy [^>]*max_devices="2"/);
    const owner = await openDashboard(shop);
    expect((await owner.follow('One thing needs')).text).toContain('in use on 3 devices');
    expect((await owner.follow('See the member')).text).toContain('3, of which 1 beyond your limit');

    await shop.restart({ sharing: undefined });
    await shop.settled();
    expect((await getFeed(feed_url)).text).not.toContain('sharing-policy');
    expect(await stored()).toEqual([]);
  });

  it.each(ENGINES)(
    'when hard, refuses a further device until the member removes one, on %s',
    async (engine) => {
      const { shop, feed_url, statuses } = await openWith({ enforcement: 'hard' }, engine);
      expect(await statuses(PHONE, DESKTOP, THIRD, 'AntennaPod/3.5.1')).toEqual([200, 200, 401, 200]);
      expect(await (await fetch(feed_url, as(THIRD))).json()).toMatchObject({
        error: 'device_limit_exceeded',
        max_devices: 2,
        current_devices: 3,
        review_devices_endpoint: `${shop.url}/account#devices`,
      });
      const { url: episode } = (await getFeed(feed_url, as(PHONE))).item('Episode').enclosures[0];
      expect((await fetch(episode, as(THIRD))).status).toBe(401);

      const browser = await signIn(shop, READER);
      expect(browser.page.text).toMatch(/AntennaPod.*gPodder on Linux.*NetNewsWireBeyond the limit/);
      await browser.press('Remove gPodder');
      expect(await statuses(THIRD, DESKTOP)).toEqual([200, 401]);
      passTime(31 * DAY);
      expect(await statuses(DESKTOP)).toEqual([200]);
    },
  );

  it("takes no service's servers, system player or look in a browser for a device", async () => {
    const { feed_url, statuses, stored } = await openWith({ enforcement: 'hard', max_devices: 1 });
    const { url: episode } = (await getFeed(feed_url, as(PHONE))).item('Episode').enclosures[0];
    for (const [index, service] of [...SERVICES, PHONE].entries())
      expect(
        (await fetch(feed_url, as(service, { 'x-forwarded-for': `203.0.113.${index}` }))).status,
        service,
      ).toBe(200);
    expect(
      (await fetch(episode, as('AppleCoreMedia/1.0.0 (iPhone; U; CPU OS 18_1 like Mac OS X)'))).status,
    ).toBe(200);
    const look = await new Promise((resolve) =>
      get(feed_url, as('Mozilla/5.0', { 'sec-fetch-mode': 'navigate' }), resolve),
    );
    expect([look.resume().statusCode, ...(await statuses(DESKTOP))]).toEqual([200, 401]);
    expect(JSON.stringify(await stored())).not.toMatch(/203\.0|127\.0|Overcast|CoreMedia/);
  });

  it("removes a device from one of an account's feed URLs, and leaves it its place at another", async () => {
    const { shop, statuses } = await openWith({ enforcement: 'hard', max_devices: 1 });
    const second = await buy(shop.url, { offer_id: 'founding-yearly' });
    await statuses(PHONE);
    await fetch(second.feed_url, as(PHONE));
    const { text } = await (await signIn(shop, READER)).press('Remove AntennaPod');
    expect(text).toContain('Remove AntennaPod');
  });

  it('leaves no place to the app of whoever got the feed at a mistyped address', async () => {
    const { shop, session_id, statuses } = await openWith({ enforcement: 'hard', max_devices: 1 });
    await statuses(DESKTOP);
    const buyer = visitor();
    await buyer.open(`${shop.url}/thanks?session_id=${session_id}`);
    const { feed_url } = await buyer.press('Save this address', { email: 'right@example.com' });
    expect((await fetch(feed_url, as(PHONE))).status).toBe(200);
  });

  it('when soft, only slows a further device, and not before its grace has passed', async () => {
    const { feed_url, statuses } = await openWith({ enforcement: 'soft', grace_period_hours: 48 });
    expect(await statuses(PHONE, DESKTOP, THIRD, THIRD)).toEqual([200, 200, 200, 200]);
    passTime(48 * HOUR);
    const { url: episode } = (await getFeed(feed_url, as(THIRD))).item('Episode').enclosures[0];
    const slowed = await fetch(feed_url, as(THIRD));
    expect([slowed.status, Math.round(slowed.headers.get('retry-after') / 60)]).toEqual([429, 60]);
    expect([(await fetch(episode, as(THIRD))).status, ...(await statuses(PHONE, PHONE))]).toEqual([
      200, 200, 200,
    ]);
    passTime(HOUR);
    expect(await statuses(THIRD, THIRD)).toEqual([200, 429]);
  });

  it('counts DPoP keys, and lets one hand its place to another', async () => {
    const { shop, statuses } = await openWith({ enforcement: 'hard', detection: 'dpop-key' });
    const browser = await signIn(shop, READER);
    const readers = [];
    for (const name of ['first', 'second', 'third'])
      readers.push(await (await oauthReader(`${shop.url}/feed/om/`, { dpop: true, name })).signIn(browser));
    const [first, second, third] = readers;
    expect([await first.status(), await second.status(), await third.status()]).toEqual([200, 200, 401]);
    expect(await statuses(PHONE, DESKTOP, THIRD)).toEqual([200, 200, 200]);

    const { sharing_policy } = await (await fetch(`${shop.url}/.well-known/open-membership`)).json();
    const successor = await oauthReader(`${shop.url}/feed/om/`, { dpop: true });
    const dpop_jkt = await calculateJwkThumbprint(await exportJWK(successor.keys.publicKey));
    successor.tokens = await (
      await first.fetch(sharing_policy.rotate_device_endpoint, 'POST', new URLSearchParams({ dpop_jkt }))
    ).json();
    expect([await successor.status(), await first.status(), await third.status()]).toEqual([200, 401, 401]);
  });
});
