import { decodeJwt } from 'jose';
import { expect, it } from 'vitest';
import { AUTH_METHODS, openIssuer } from '../../credentials/support.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { eventually, startCheckout } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { openShop } from '../../support/shop.ts';
import { openBundle } from '../pseudonyms/bundle.ts';
import { agreeToAll, anotherReader, exported, PASSPHRASE, statusesIn } from './portability-support.ts';
import { joinShop, readsInFull } from './support.ts';

const HOUR = 3_600_000;
/** What a publisher rotates, which Portability §14.3 lets differ. */
const ROTATED = ['access_token', 'refresh_token', 'expires_at', 'updated_at'];

async function lastingRecordsOf({ file }) {
  const { memberships, bundles, gifts_pending } = await file.read();
  const text = JSON.stringify({ memberships, bundles, gifts_pending });
  return JSON.parse(text, (name, value) => (ROTATED.includes(name) ? typeof value : value));
}

async function carry(from, to, options = {}) {
  const file = await exported(from, options);
  const report = await to.reader.importMemberships(file.path, { passphrase: PASSPHRASE, choose: agreeToAll });
  expect(report.results.flatMap(({ message }) => message ?? [])).toEqual([]);
  return { ...file, statuses: statusesIn(report) };
}

/** In the token that the publisher gave for the reader's last presentation. */
function pseudonymSeenBy(shop, { requests }) {
  const { headers } = requests.findLast(
    ({ url, headers }) => url.startsWith(`${shop.url}/feed/`) && headers.authorization,
  );
  return decodeJwt(headers.authorization.split(' ')[1]).sub;
}

async function keepGiftFrom(shop, { reader }) {
  const order = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: 'friend@example.com' };
  await (await startCheckout(shop.url, order)).play('pay', { email: 'buyer@example.com' });
  const link = await eventually(
    async () => /http\S+redeem\?token=\w+/.exec((await shop.mail()).map(({ text }) => text).join())[0],
  );
  return reader.keepGift({ link });
}

it('moves every kind of membership to another reader and back, under the same pseudonym', async () => {
  const [first, second] = [anotherReader(), anotherReader()];
  const shops = [];
  for (const method of ['url-token', 'bearer', 'dpop', 'credential']) {
    shops.push(await openIssuer());
    await joinShop(first, shops.at(-1), { method });
  }
  const discreet = await openShop({ config: REQUIRED });
  await joinShop(first, discreet);
  const { aggregator, publishers } = await openBundle([{ auth_methods: AUTH_METHODS }, REQUIRED]);
  await joinShop(first, aggregator);
  const gift = await keepGiftFrom(shops[0], first);
  shops.push(discreet, aggregator, ...publishers);
  const expectReading = async (reader) => {
    for (const shop of shops) expect(await readsInFull(reader, shop), shop.url).toBe(true);
  };
  await expectReading(first);
  const pseudonymsOf = (reader) => [discreet, publishers[1]].map((shop) => pseudonymSeenBy(shop, reader));
  const [atStart, pseudonyms] = [await lastingRecordsOf(first), pseudonymsOf(first)];
  expect(pseudonyms[0]).not.toBe(pseudonyms[1]);

  const there = await carry(first, second);
  expect(there.entries.map(({ kind, method }) => (kind === 'membership' ? method : kind))).toEqual([
    'url-token',
    'bearer',
    'dpop',
    'OM-VC',
    'OM-VC-SD',
    'bundle',
    'gift',
  ]);
  expect(there.statuses).toEqual(Array(7).fill('imported'));
  expect(Object.keys(there.document.memberships[4].credential.per_publisher_pseudonyms)).toEqual([
    discreet.url,
  ]);
  const timesIn = ({ memberships, bundles }) =>
    [...memberships, ...bundles].map(({ updated_at }) => updated_at);
  expect(timesIn(await second.file.read())).toEqual(timesIn(there.document));
  await expectReading(second);
  expect(pseudonymsOf(second)).toEqual(pseudonyms);
  const listed = (await second.reader.list()).filter(({ method, error }) => method && !error);
  expect(listed.map(({ provider }) => provider)).toEqual(expect.arrayContaining(shops.map(({ url }) => url)));

  expect((await carry(second, first, { move: true })).statuses).toEqual([
    ...Array(6).fill('replaced'),
    'unchanged',
  ]);
  expect(await lastingRecordsOf(first)).toEqual(atStart);
  expect(await lastingRecordsOf(second)).toEqual({ memberships: [], bundles: [], gifts_pending: [] });
  // By now every token and pseudonymous credential has to be renewed.
  passTime(2 * HOUR);
  await expectReading(first);
  expect(pseudonymsOf(first)).toEqual(pseudonyms);
  expect((await first.reader.redeem(gift.id)).isReadable).toBe(true);
});

it('signs both readers out if the old one goes on with its refresh token, as the export warns', async () => {
  const shop = await openIssuer();
  const [old, next] = [anotherReader(), anotherReader()];
  await joinShop(old, shop, { method: 'bearer' });
  const { path, warnings } = await exported(old);
  expect(warnings).toEqual([expect.stringContaining('one reader at a time')]);
  const before = await old.file.read();
  expect(statusesIn(await old.reader.importMemberships(path, { passphrase: PASSPHRASE }))).toEqual([
    'unchanged',
  ]);
  expect((await old.file.read()).memberships).toEqual(before.memberships);

  await next.reader.importMemberships(path, { passphrase: PASSPHRASE });
  expect([await readsInFull(old, shop), await readsInFull(next, shop)]).toEqual([true, true]);
  passTime(2 * HOUR);
  for (const reader of [old, next])
    await expect(readsInFull(reader, shop)).rejects.toMatchObject({ code: 'sign_in_needed' });
  await expect(exported(next)).rejects.toThrow(/no membership to export.*is left out/);
});
