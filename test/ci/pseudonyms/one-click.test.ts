import { expect, it } from 'vitest';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { accessOf, buy } from '../../support/client.ts';
import { signIn } from '../../support/visitor.ts';
import { openBundle } from './bundle.ts';

async function signedInTo(aggregator) {
  await buy(aggregator.url);
  return signIn(aggregator, 'reader@example.com');
}

it("ends a bundle's one-click feeds at a publisher that comes to require pseudonyms", async () => {
  const { aggregator, publishers } = await openBundle([{ privacy_mode: 'pseudonymous' }]);
  const browser = await signedInTo(aggregator);
  const feed = await browser.press('Get my feed');
  expect(await accessOf(feed)).toBe('full');
  await publishers[0].restart(REQUIRED);
  expect(await accessOf(feed)).toBe(401);
  await browser.open(`${aggregator.url}/account`);
  expect((await browser.press('Get my feed')).feed_url).toBeUndefined();
});

it('offers none at an aggregator that requires them', async () => {
  const { aggregator } = await openBundle([{ privacy_mode: 'pseudonymous' }], {
    ...REQUIRED,
    auth_methods: undefined,
  });
  const { page } = await signedInTo(aggregator);
  expect(page.text).toContain('read under a pseudonym');
  expect(page.text).not.toContain('Get my feed');
});
