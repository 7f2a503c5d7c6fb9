import type { Price } from '@open-membership/core';

// The part of the provider port that `init` and `doctor` use.

/** What the config counts on at one provider. */
export interface ExpectedSetUp {
  webhookUrl: string;
  offers: { id: string; priceId?: string; prices: Price[]; renews: boolean }[];
}

/** What a new publication needs at a provider. */
export interface WantedSetUp {
  /** The publication's URL. By it, a later run knows what an earlier one made. */
  provider: string;
  webhookUrl: string;
  /** Absent where the catalog is someone else's, as Ghost's is. */
  product?: { tier: string; name: string; prices: Price[] };
}

export interface SetUpPlan {
  isLive: boolean;
  /** What `carryOut` will do, in words for the publisher. Empty when all is there. */
  changes: string[];
  /** The endpoint is there already, so its secret must come from the publisher. */
  hasWebhook: boolean;
  /** The ids are those of the wanted prices, in their order. */
  carryOut(): Promise<{ priceIds: string[]; webhookSecret?: string }>;
}
