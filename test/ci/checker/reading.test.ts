import { expect, test } from 'vitest';
import { runChecks } from '../../../packages/conformance/src/index.ts';
import { openShop } from '../../support/shop.ts';
import { expectFailures } from './broken-publisher.ts';
import { BREAKAGES } from './reading-breakages.ts';

test('each check that only reads fails for a publisher that breaks its rule', async () => {
  const feedUrl = `${(await openShop()).url}/feed/om/`;
  expect((await runChecks({ feedUrl })).ok).toBe(true);
  await expectFailures(BREAKAGES, { feedUrl });
});
