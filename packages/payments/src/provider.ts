import type { IncomingHttpHeaders } from 'node:http';
import type {
  Fact,
  Finding,
  Instant,
  Money,
  OfferCheckout,
  Period,
  Price,
  Proration,
  PspId,
} from '@open-membership/core';
import type { ExpectedSetUp } from './set-up.ts';

/**
 * What we need of a payment provider. It translates between the provider's objects and ours, keeps
 * no state, and decides nothing about access. A call that fails throws a ProviderError.
 *
 * Work on one purchase is never done twice at once, but any call may be repeated after a crash or a
 * lost reply. A repeat has the same `key`, for the provider's idempotency header. Providers forget
 * keys, so each call also looks at the present state first, and does only what is still to be done.
 */
export interface PaymentProvider {
  readonly id: PspId;
  /** Whether its pay page asks the buyer for an address, and whether it mails them receipts. */
  readonly mailsBuyers: boolean;
  startCheckout(order: Order): Promise<HostedCheckout>;
  /**
   * Checks a webhook and names the objects that it is about, without calling the provider. An event
   * that is none of our business gives no hints. Throws WebhookRefused.
   */
  readWebhook(headers: IncomingHttpHeaders, body: Buffer): Hint[];
  /** Whether `readWebhook` would take this one from anyone. Such a provider must send a refused one again. */
  isUnsigned?(headers: IncomingHttpHeaders): boolean;
  /** The reference of the purchase that an object belongs to; undefined if there is none, or none yet. */
  findPurchase(hint: Hint): Promise<string | undefined>;
  /** The whole present state of a purchase; undefined if the provider does not know it. It changes nothing. */
  readPurchase(reference: string): Promise<Purchase | undefined>;
  /** Does what a purchase that `isUnfinished` still needs. */
  finishPurchase?(reference: string): Promise<void>;
  /** The product that a price belongs to, where the provider has products. */
  productOf?(priceId: string): Promise<string | undefined>;
  /** The prices that can be bought, newest first, where the provider has prices of its own. */
  listPrices?(): AsyncIterable<ListedPrice>;
  /** Compares the account with what the config counts on. It changes nothing, and does not throw. */
  checkSetUp?(expected: ExpectedSetUp): Promise<Finding[]>;
  /** Absent where we have no say over billing. */
  readonly subscriptions?: Subscriptions;
}

export interface Subscriptions {
  /** Every subscription in the account, ours or not, ended or not. */
  list(): AsyncIterable<ListedSubscription>;
  /** Nothing is charged from now on, not even a missed payment. What was paid for is kept. */
  stopRenewal(reference: string, key: string): Promise<void>;
  /** Undoes that, while a paid period is running. The next charge is at its end. */
  resumeRenewal(reference: string, key: string): Promise<void>;
  quoteChange(reference: string, change: PlanChange): Promise<ChangeQuote>;
  /** Charges exactly what was quoted. If that payment fails it throws `declined`, and the plan stays. */
  changePlan(reference: string, change: PlanChange, key: string): Promise<void>;
  /** A short-lived link to where the member gives another payment method. */
  changePaymentMethod(reference: string, returnUrl: string, key: string): Promise<string>;
  /** The address to which the provider sends its own mail. */
  changeEmail(customer: string, email: string): Promise<void>;
  /** A short-lived link to the provider's own page for managing billing, if it has one. */
  openPortal?(customer: string, returnUrl: string): Promise<string>;
}

/** Something that is for sale. */
export interface Plan {
  /** For the buyer to read, such as "Field Notes: Supporter". */
  name: string;
  /** Without a period it is paid once, even if `item` names a recurring price, as for a gift. */
  price: Price;
  /** The provider's own ids for it. Its `priceId` comes back on each period that it bought. */
  item: OfferCheckout;
  /** How many times `price` is charged, where it is for one seat. It comes back on each period too. */
  quantity?: number;
}

export interface Order extends Plan {
  /** Our id for this checkout. It is no secret: it goes into the provider's metadata and idempotency key. */
  checkoutId: string;
  trialDays?: number;
  email?: string;
  successUrl: string;
  cancelUrl: string;
}

export interface HostedCheckout {
  /** By this the checkout can be looked up, should its webhook never come. */
  hint: Hint;
  url: string;
  expiresAt: Instant;
}

/** Names an object at the provider that may have changed. Type `customer` means all of their purchases. */
export interface Hint {
  type: string;
  id: string;
}

/** A subscription, or a payment made once. Its reference stays the same whatever is done to it. */
export interface Purchase {
  reference: string;
  /** The `checkoutId` of the order that it came from, if it came from one of ours. */
  checkoutId?: string;
  customer?: string;
  /** As typed by the buyer, so it proves nothing. */
  email?: string;
  /** Only what was really paid for, or given as a trial. Oldest first. */
  periods: PurchasedPeriod[];
  events: Exclude<Fact, Period>[];
  /** `processing` while a first payment, such as a bank debit, has neither arrived nor failed. */
  firstPayment: 'processing' | 'settled' | 'failed';
  /** Absent from a payment made once. */
  subscription?: SubscriptionState;
  /** The customer's features, where the provider keeps such a list and the publisher uses it. */
  features?: string[];
  /** The provider has left a step to us, such as starting the subscription after a first payment. */
  isUnfinished?: boolean;
}

/** By these a tier is found: the price if we know it, else the product. */
export interface SoldItem {
  priceId?: string;
  productId?: string;
  /** Absent for one. */
  quantity?: number;
}

/** A period before we know its tier, which follows from what was bought. */
export interface PurchasedPeriod extends Omit<Period, 'tier'>, SoldItem {}

export interface SubscriptionState extends SoldItem {
  /**
   * `retrying`: a renewal has failed and is being tried again. `ending`: nothing more will be
   * charged, but it can be resumed. `ended`: it cannot.
   */
  status: 'renewing' | 'retrying' | 'ending' | 'ended';
  /** When it is next charged or, if it is ending, when it ends. Absent once it has ended. */
  until?: Instant;
  /** The list price of the plan that the next renewal buys, which `priceId` and `productId` name, times its quantity. */
  price?: Price;
}

export interface ListedSubscription extends SoldItem {
  reference: string;
  /** False only if it will never be charged again and none of its paid time can be left. */
  mayBeLive: boolean;
}

export interface ListedPrice extends Required<Omit<SoldItem, 'quantity'>> {
  productName: string;
  price: Price;
}

export interface PlanChange extends Plan {
  proration: Proration;
  /** The moment of the quote. Reckoning from it makes the charge equal the quote, minutes later. */
  at: Instant;
}

export interface ChangeQuote {
  /** Never below zero: a credit comes off later charges. */
  dueNow: Money;
  /** When the new tier begins: `at`, or the end of the period that is paid for. */
  startsAt: Instant;
  /** The first charge after `dueNow`. */
  next: Money & { at: Instant };
}

export class ProviderError extends Error {
  override readonly name = 'ProviderError';
  /**
   * `unavailable`: slow, down or rate-limiting, so worth trying again. `rejected`: it said no.
   * `declined`: the member's payment method failed or is gone.
   */
  readonly reason: 'unavailable' | 'rejected' | 'declined';

  constructor(reason: ProviderError['reason'], message: string, options?: ErrorOptions) {
    super(message, options);
    this.reason = reason;
  }
}

/** A webhook that is forged, stale, malformed or from the other of test and live mode. */
export class WebhookRefused extends Error {
  override readonly name = 'WebhookRefused';
}
