import { REQUIRED } from '../../pseudonyms/support.ts';
import { openShop } from '../../support/shop.ts';

/** An aggregator whose tier `paid` is a bundle, and a separate server for each of the configs. */
export async function openBundle(configs = [REQUIRED], ofAggregator = {}) {
  const aggregator = await openShop();
  const bundled_from = [{ url: aggregator.url, tier: 'paid' }];
  const publishers = await Promise.all(
    configs.map((config) => openShop({ config: { bundled_from, ...config } })),
  );
  await aggregator.restart({
    auth_methods: ['bearer', 'vc-presentation'],
    bundles: [{ id: 'indie-news', tier: 'paid', publishers: publishers.map(({ url }) => url) }],
    ...ofAggregator,
  });
  return { aggregator, publishers };
}
