import { expect, it } from 'vitest';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import { buyerSamples, giftSamples, webhookSamples } from './billing-samples.ts';
import {
  accountSamples,
  costlySamples,
  groupSamples,
  ownerSamples,
  visitorSamples,
} from './browser-samples.ts';
import { bundleSamples, credentialSamples, pseudonymSamples } from './credential-samples.ts';
import { readingSamples, tokenSamples } from './reader-samples.ts';
import { routeFuzzer } from './route-fuzzer.ts';
import { openBesideGhost, openBundleOfOne, openFullShop } from './shops.ts';
import { portcastSamples, scimSamples } from './sync-samples.ts';

it.each(ENGINES)('no spoiled request to any route is taken for a failure of ours, on %s', async (engine) => {
  const fuzzer = routeFuzzer(engine);
  const shop = await openFullShop(engine);
  // The next samples would otherwise wait for their payments and mail behind the jobs of these.
  const fuzz = (rounds, samples) => fuzzer.fuzz(rounds, samples).then(shop.settled);
  for (const samples of [
    readingSamples,
    tokenSamples,
    buyerSamples,
    webhookSamples,
    scimSamples,
    portcastSamples,
  ])
    await fuzz(8, await samples(shop));
  for (const samples of [visitorSamples, accountSamples, ownerSamples, groupSamples, credentialSamples])
    await fuzz(5, await samples(shop));
  await fuzz(2, [...costlySamples(shop), ...giftSamples(shop)]);

  const { aggregator, publisher } = await openBundleOfOne(engine);
  await fuzz(6, await bundleSamples(aggregator, publisher));
  await fuzz(2, await pseudonymSamples(publisher));
  const ghost = await openBesideGhost(engine);
  await fuzz(12, ghost.samples);

  const shops = [shop, aggregator, publisher, ghost.shop];
  for (const { settled } of shops) await settled();
  expect.soft(shops.flatMap(({ log }) => log.errors)).toEqual([]);
  expect(fuzzer.expectThorough()).toContain('PATCH /scim/v2/Users/:id');
});
