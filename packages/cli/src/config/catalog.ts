import {
  type Catalog,
  discoveryUrl,
  type Offer,
  PATHS,
  type Price,
  type Psp,
  type Tier,
  type Value,
} from '@open-membership/core';
import { authMethodsOf } from '../pseudonyms/config.ts';
import { bundlingOf } from '../vc/catalog.ts';
import { issuesTokens, sharingPolicyOf } from './access-schema.ts';
import { offerOf, SELLERS } from './offers.ts';
import type { Config } from './schema.ts';

export function catalogOf(config: Config): Catalog {
  const { url, revocation } = config;
  const offers = config.offers.map(offerOf);
  const tiers = config.tiers.map((tier) => tierOf(tier, config, offers));
  return {
    provider: url,
    discovery: discoveryUrl(url),
    signup: url + PATHS.subscribe,
    tokenEndpoint: issuesTokens(config) ? url + PATHS.token : undefined,
    authMethods: authMethodsOf(config),
    privacy: config.privacy_mode === 'standard' ? undefined : config.privacy_mode,
    tiers,
    features: config.features.map(({ id, name }) => ({ id, label: name })),
    groups: config.groups.map(({ id, kind, seats, admin, name }) => ({
      id,
      kind,
      seats,
      admin,
      label: name,
    })),
    psps: pspsOf(config),
    offers,
    gifts: config.offers
      .filter(({ gift }) => gift)
      .map(({ id, gift_transferable = true }) => ({
        offer: id,
        redeemableVia: url + PATHS.redeem,
        transferable: gift_transferable,
      })),
    ...bundlingOf(config, tiers, offers),
    revocation: { policy: revocation.policy, graceHours: revocation.grace_hours },
    sharingPolicy: sharingPolicyOf(config),
    value: valueForValue(config),
  };
}

function pspsOf({ payments }: Config): Psp[] {
  const psps: Psp[] = SELLERS.filter((id) => payments[id]).map((id) => ({
    id,
    account: id === 'custom' ? undefined : payments[id]?.account,
  }));
  return payments.lightning?.price
    ? [...psps, { id: 'lightning', account: payments.lightning.address }]
    : psps;
}

function valueForValue({ value, title, payments: { lightning } }: Config): Value | undefined {
  const recipients =
    value?.recipients ?? (lightning && [{ name: title, address: lightning.address, split: 100 }]);
  if (!value || !recipients) return undefined;
  return {
    type: value.type,
    suggested: value.suggested,
    unit: value.unit,
    recipients: recipients.map(({ address, ...share }) => ({ psp: 'lightning', account: address, ...share })),
    splits: [],
  };
}

/** The other tiers that a tier includes, directly or through one that it includes. */
export function tiersIncludedIn(id: string, { tiers }: Config): string[] {
  const isFree = tiers.some((tier) => tier.id === id && tier.free);
  const reached = new Set([id, ...tiers.filter(({ free }) => free && !isFree).map((tier) => tier.id)]);
  for (const each of reached) {
    for (const included of tiers.find((tier) => tier.id === each)?.includes ?? []) reached.add(included);
  }
  return [...reached].slice(1);
}

function tierOf(
  { id, name, free, features = [] }: Config['tiers'][number],
  config: Config,
  offers: Offer[],
): Tier {
  const included = tiersIncludedIn(id, config);
  const inherited = config.tiers.flatMap((tier) => (included.includes(tier.id) ? (tier.features ?? []) : []));
  const tier = { id, label: name, features: [...new Set([...features, ...inherited])] };
  if (free) return { ...tier, price: { amount: 0, currency: offers[0]?.prices[0]?.currency ?? 'USD' } };
  // A tier's headline price is that of its first offer for one person.
  const price = offers.find((offer) => offer.tier === id && offer.group === undefined)?.prices[0];
  if (!price) return tier;
  return { ...tier, price: { amount: price.amount, currency: price.currency }, period: periodOfTier(price) };
}

export function periodOfTier({ period }: Price): string {
  return { P1M: 'monthly', P1Y: 'yearly' }[period as string] ?? period ?? 'lifetime';
}
