import { expect, it, onTestFinished, vi } from 'vitest';
import { HOUR, MINUTE } from '../../../packages/core/src/index.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { passTime } from '../../support/clock.ts';
import { openShop } from '../../support/shop.ts';
import { openBundle } from '../pseudonyms/bundle.ts';
import { newReader, subscribe } from './reading-support.ts';
import { feedOf, readerContext } from './support.ts';

function watchedReader(answerInPlace = () => {}) {
  const { fetch, requests } = readerContext();
  const sentTo = (path) => requests.filter(({ url }) => url.endsWith(path));
  return {
    ...newReader({
      fetch: async (url, init) => answerInPlace(String(url)) ?? fetch(url, init),
      now: () => Date.now(),
    }),
    sentTo,
  };
}

async function join(reader, shop, name, options) {
  await reader.add(feedOf(shop).url, { name });
  return subscribe(reader, name, 'paid-monthly', options);
}

const paidPost = async (reader, feed) => (await reader.items(feed)).find(({ title }) => title === 'Paid');

it.each(['refund', 'dispute'])('goes on by a bundle when a private URL has ended by a %s', async (end) => {
  const { aggregator, publishers } = await openBundle([
    {
      auth_methods: ['url-token', 'bearer', 'vc-presentation'],
      revocation: { policy: 'chargeback-revocation', grace_hours: 0 },
    },
  ]);
  const [shop] = publishers;
  const { reader, sentTo } = watchedReader();
  const sale = await join(reader, shop, 'own', { method: 'url-token' });
  await join(reader, aggregator, 'bundle');
  expect((await paidPost(reader, 'own')).html).toContain('Paid words.');
  expect(sentTo('/presentation')).toEqual([]);

  await sale.play(end);
  await shop.settled();
  passTime(10 * MINUTE);
  expect((await paidPost(reader, 'own'))?.html).toContain('Paid words.');
});

const ORDINARY = { auth_methods: ['bearer', 'vc-presentation'] };

it('shows an ordinary publisher a pseudonym, and the whole credential only where none can be had', async () => {
  const { aggregator, publishers } = await openBundle([ORDINARY]);
  let status = 0;
  const { reader, file, sentTo, warnings } = watchedReader((url) =>
    status && url.endsWith('/credentials') ? new Response('', { status }) : undefined,
  );
  await reader.add(feedOf(publishers[0]).url, { name: 'theirs' });
  await join(reader, aggregator, 'bundle');
  const named = () => sentTo('/presentation').filter(({ body }) => body.includes('did:key'));
  // Another process is about to apply for the first pseudonym just as this one gets it.
  const slow = readerContext();
  let discoveries = 0;
  const other = newReader({
    file,
    async fetch(url, init) {
      if (String(url) === `${aggregator.url}/.well-known/open-membership` && ++discoveries === 2)
        expect((await paidPost(reader, 'theirs')).html).toContain('Paid words.');
      return slow.fetch(url, init);
    },
  });
  await other.reader.items('theirs');
  expect([discoveries, other.warnings]).toEqual([2, []]);
  expect(named()).toEqual([]);

  passTime(2 * HOUR);
  status = 503;
  await expect(reader.items('theirs')).rejects.toMatchObject({ code: 'unreachable' });
  expect(named()).toEqual([]);

  status = 403;
  expect((await paidPost(reader, 'theirs')).html).toContain('Paid words.');
  expect(named()).toHaveLength(1);
  expect(warnings).toEqual([expect.stringMatching(/is shown the whole credential/)]);
});

it('gives up a whole credential for a pseudonym when its publisher comes to offer one', async () => {
  const shop = await openShop({ config: ORDINARY });
  const { reader, sentTo } = watchedReader();
  await join(reader, shop, 'own');
  await shop.restart({ ...ORDINARY, privacy_mode: 'pseudonymous' });
  passTime(10 * MINUTE);
  expect(await reader.list()).toMatchObject([{ method: 'pseudonym', itemCount: expect.any(Number) }]);
  expect(sentTo('/presentation').at(-1).body).not.toContain('did:key');
});

it.each([429, 200])(
  'reads no public feed in place of a bundle while discovery gives a bare %i',
  async (status) => {
    const { aggregator, publishers } = await openBundle([ORDINARY]);
    let isBroken = false;
    const { reader } = watchedReader((url) =>
      isBroken && url.endsWith('/open-membership') ? new Response('Back soon.', { status }) : undefined,
    );
    await reader.add(feedOf(publishers[0]).url, { name: 'theirs' });
    await join(reader, aggregator, 'bundle');
    isBroken = true;
    await expect(reader.items('theirs')).rejects.toThrow(/answered 429|not JSON/);
  },
);

it("renews a pseudonym's credential in the bridge, at another time than it reads", async () => {
  const shop = await openShop({ config: REQUIRED });
  const { reader, sentTo } = watchedReader();
  await join(reader, shop, 'own');
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const bridge = await reader.serve({ port: 0 });
  passTime(46 * MINUTE);
  vi.advanceTimersByTime(MINUTE);
  await bridge.close();
  expect([sentTo('/credentials').length, sentTo('/presentation').length]).toEqual([2, 0]);
});
