import type { Catalog, Offer, Tier } from '@open-membership/core';
import type { Config } from '../config/schema.ts';
import { trustOf } from './config.ts';

/** A bundle repeats its tier and offers, which are sold like any other. */
export function bundlingOf(
  config: Config,
  tiers: Tier[],
  offers: Offer[],
): Pick<Catalog, 'bundles' | 'bundledFrom'> {
  return {
    bundles: config.bundles.map(({ id, tier, publishers }) => ({
      id,
      audience: [...new Set(publishers)],
      tiers: tiers.filter((each) => each.id === tier),
      offers: offers.filter((offer) => offer.tier === tier),
    })),
    bundledFrom: config.bundled_from.map((aggregator) => ({
      provider: aggregator.url,
      trust: trustOf(aggregator),
    })),
  };
}
