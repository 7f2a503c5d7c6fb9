export { openBilling, startBilling, stopBilling } from './billing.ts';
export { isSubscription } from './checkout/selection.ts';
export { type CheckoutRequest, startCheckout } from './checkout/start.ts';
export { type CheckoutStatus, collectCheckout, NEVER_COLLECTABLE } from './checkout/status.ts';
export type { Billing, BillingSettings } from './context.ts';
export { createCustomProvider } from './custom/provider.ts';
export { receiveGrantCall } from './custom/receive.ts';
export { type GiftOnOffer, previewGift, redeemGift } from './gifts/redeem.ts';
export { emptyGroup, freeSeat } from './groups/leaving.ts';
export { isBilledPerSeat } from './groups/plan-change.ts';
export { type GroupPeriod, groupPeriodOf } from './groups/terms.ts';
export { receiveWebhook } from './inbox.ts';
export { type Buyer, membershipsOf } from './memberships/buyer.ts';
export {
  announceChange,
  announcePurchase,
  membershipBought,
  membershipChanged,
  NEWS_QUEUE,
} from './memberships/news.ts';
export { changePaymentMethod, tellProvidersOfAddress } from './memberships/payer-details.ts';
export { changePlan, plansOpenTo, type Quote, quotePlanChange } from './memberships/plan-change.ts';
export { openPortal } from './memberships/portal.ts';
export { deleteMember, revokeMembership } from './memberships/removal.ts';
export { cancelMembership, resumeMembership } from './memberships/renewal.ts';
export { type MembershipSummary, summaryOf } from './memberships/summary.ts';
export { type ListedPrice, type PaymentProvider, ProviderError, WebhookRefused } from './provider.ts';
export { isStandInFor, standInReference } from './purchases/imported.ts';
export { withPurchase } from './purchases/lock.ts';
export { readAtStripe } from './purchases/named-by-host.ts';
export { endOf, hadTrial, isTakenAway, periodsIn, willBeCharged } from './purchases/standing.ts';
export { rememberCatalog } from './purchases/tiers.ts';
export { type Reconciliation, reconcile } from './reconciliation/reconcile.ts';
export type { ExpectedSetUp, SetUpPlan, WantedSetUp } from './set-up.ts';
