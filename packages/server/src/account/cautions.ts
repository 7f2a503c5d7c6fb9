import { isFreeTierId, requiresPseudonyms } from '@open-membership/core';
import { hadTrial, summaryOf } from '@open-membership/payments';
import type { Services } from '../services.ts';

// What a signed-in member should hear, lest they pay for nothing or wait on the wrong feed.

export type Caution = (services: Services, accountId: string) => Promise<string | undefined>;

export const paymentUnderWay: Caution = async ({ store }, accountId) => {
  const checkouts = await store.checkouts.unfulfilledOf(accountId);
  if (!checkouts.some(({ state }) => state === 'processing')) return undefined;
  return 'A payment that you started is on its way, and a bank debit takes a few days. If you completed it, do not pay again: we will mail you once it has arrived.';
};

export const trialUsedUp: Caution = async ({ store, catalog }, accountId) => {
  if (!catalog.offers.some(({ trialDays }) => trialDays !== undefined)) return undefined;
  if (!(await store.memberships.ofMember(accountId)).some(hadTrial)) return undefined;
  return 'You have had your free trial, so a new subscription is charged from its first day.';
};

export const earlierFeedsFallShort: Caution = async ({ store, catalog }, accountId) => {
  if (requiresPseudonyms(catalog) || (await store.members.joinedTo(accountId)).length === 0) return undefined;
  return "A feed address that came with a purchase made without signing in opens only that purchase, and a seat's only that seat. The one below opens all that you have, so put it in your app.";
};

export const subscriptionStillRenews: Caution = async ({ store, billing }, accountId) => {
  const memberships = await store.memberships.ofMember(accountId);
  if (!memberships.some((each) => summaryOf(billing, each, Date.now()).canCancel)) return undefined;
  return 'You also have a subscription that still renews. If you no longer need it, cancel it in your account.';
};

export const giftWouldOverlap: Caution = async ({ store, billing, catalog }, accountId) => {
  const isPaying = (await store.memberships.ofMember(accountId))
    .map((each) => summaryOf(billing, each, Date.now()))
    .some(({ state, tier }) => state === 'active' && !isFreeTierId(catalog.tiers, tier));
  if (!isPaying) return undefined;
  return 'The gift would run beside the membership that you have, not after it. The link keeps, so you can redeem it once that has ended.';
};
