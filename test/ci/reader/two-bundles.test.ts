import { expect, it } from 'vitest';
import { openBundle } from '../pseudonyms/bundle.ts';
import { joinShop, readerContext, readsInFull } from './support.ts';

it('holds two bundles, and tells neither aggregator of the other', async () => {
  const ordinary = { auth_methods: ['bearer', 'vc-presentation'] };
  const bundles = [await openBundle([ordinary]), await openBundle([ordinary])];
  const context = readerContext();
  for (const { aggregator } of bundles) await joinShop(context, aggregator);
  for (const { publishers } of bundles) expect(await readsInFull(context, publishers[0])).toBe(true);

  const { memberships, bundles: held } = await context.file.read();
  const subjects = JSON.stringify([memberships, held]).match(/did:key:\w+/g);
  const sentTo = ({ url }) =>
    JSON.stringify(context.requests.filter((request) => request.url.startsWith(`${url}/`)));
  for (const [one, other] of [bundles, bundles.toReversed()]) {
    expect(sentTo(one.aggregator)).toContain('/api/om/credentials');
    for (const { url } of [other.aggregator, ...other.publishers])
      expect(sentTo(one.aggregator)).not.toMatch(new RegExp(`(:|%3A)${new URL(url).port}\\b`));
  }
  expect(new Set(subjects).size).toBe(2);
});
