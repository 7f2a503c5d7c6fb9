import { expect, it } from 'vitest';
import { buy } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { ENGINES, troubledDatabase } from './faults.ts';

it.each(ENGINES)('on %s, a full disk lets a device in that has a place, and no other', async (engine) => {
  const { location, full } = await troubledDatabase(engine);
  const sharing = { max_devices: 1, enforcement: 'hard' };
  const shop = await openShop({ config: { database: location, sharing } });
  const [known, fresh] = [await buy(shop.url), await buy(shop.url, {}, { email: 'other@example.com' })];
  const status = async ({ feed_url }, app) =>
    (await fetch(feed_url, { headers: { 'user-agent': app } })).status;
  expect(await status(known, 'AntennaPod')).toBe(200);
  await full.begin();
  const statuses = [
    await status(known, 'AntennaPod'),
    await status(known, 'gPodder'),
    await status(fresh, 'gPodder'),
  ];
  await full.end();
  expect(statuses).toEqual([200, 401, 200]);
});
