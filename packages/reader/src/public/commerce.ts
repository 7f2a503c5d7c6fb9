import type { Feed, Method } from './reading.ts';

export interface Money {
  /** Integer minor units: 800 is USD 8.00 and JPY 800. */
  amount: number;
  currency: string;
}

export interface Price extends Money {
  /** An ISO 8601 duration such as P1M. Absent on a price that is paid once. */
  period?: string;
  model: 'flat' | 'per-seat' | 'metered';
  tax: 'inclusive' | 'exclusive' | 'not-stated';
  /** A country code, or `multi`. */
  taxJurisdiction?: string;
  /** All of the above in plain words. */
  text: string;
}

export interface Offer {
  id: string;
  /** The name of what it gives. */
  label: string;
  tier?: string;
  group?: string;
  /** The providers that a bundle opens. */
  bundleOf?: string[];
  /** Their labels. */
  features: string[];
  prices: Price[];
  psps: string[];
  trialDays?: number;
  giftable: boolean;
}

export interface OrderOptions {
  /** By default the offer's first, like `currency`. */
  psp?: string;
  currency?: string;
  /** Needed for an offer that is sold by the seat. */
  seats?: number;
  /** Fills in the buyer's address at the checkout. */
  email?: string;
  /** How to prove the membership afterwards, in place of the strongest way. */
  method?: Method;
  /** Buys it for someone else. Without a recipient, the publisher mails the gift to the buyer. */
  gift?: { recipient?: string; message?: string };
}

/** What a subscriber must see before they pay. Nothing is ordered until `accept`. */
export interface Order {
  offer: Offer;
  psp: string;
  price: Price;
  /** The price times the seats. */
  total: Money;
  revocation: {
    policy: 'prospective-only' | 'chargeback-revocation' | 'full-revocation';
    graceHours: number;
  };
  /** The price, tax, trial, revocation policy, grace and privacy limits in plain words. Show them all. */
  terms: string[];
  /** Fails if an earlier checkout there was paid, or may have been. A recent unpaid one for this order is given again. */
  accept(): Promise<Checkout>;
}

/** It stays in the state file until `collect` has seen how it ended. */
export interface Checkout {
  /** The reader's own name for it, and no secret. */
  id: string;
  feed: string;
  offer: string;
  /** The page to pay on: always http or https. */
  url: string;
}

export interface CollectOptions {
  /** Milliseconds to keep polling. 15 minutes by default; with 0 it asks once. */
  timeout?: number;
  /** Stops the waiting, and the outcome is then `pending`. */
  signal?: AbortSignal;
}

export interface CheckoutOutcome {
  /** `gift`: it was paid, and the publisher sends it on. `ended`: it expired unpaid, or was paid and is over. */
  status: 'active' | 'gift' | 'pending' | 'ended';
}

export interface UpgradeOptions {
  seats?: number;
  /** For an estimate, where the plan was not bought with this reader: its offer, and when billing began. */
  current?: { offer?: string; since?: Date };
}

export interface Quote {
  offer: Offer;
  /** The reader worked it out from the declared policy. The publisher may charge something else. */
  isEstimate: boolean;
  proration: 'none' | 'daily' | 'immediate' | 'psp-default';
  dueNow: Money;
  startsAt: Date;
  nextCharge?: Money & { at: Date };
  /** The quote, its tax stance and the revocation policy in plain words. */
  terms: string[];
  /** Changes the plan. An estimate cannot be accepted by a program: it gives the page on which to do that. */
  accept(): Promise<{ changed: true } | { changed: false; url: string }>;
}

/** The link from the mail, or its code with the name of the publisher's feed. */
export type GiftSource = { link: string } | { feed: string; code: string };

export interface PendingGift {
  /** The reader's own name for it, and no secret. */
  id: string;
  /** The origin at which it is redeemed. */
  publisher: string;
  message?: string;
  expiresAt?: Date;
}

export interface Redemption {
  feed: Feed;
  /** False where the publisher gave no credential, and mails a feed URL or a link in its place. */
  isReadable: boolean;
}
