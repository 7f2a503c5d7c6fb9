import type { Customer, Payment, Subscription } from '@mollie/api-client';
import { parsePeriod } from '@open-membership/core';
import { z } from 'zod';
import type { SoldItem } from '../provider.ts';
import { adoptedReference, originOf } from './references.ts';

// Mollie has no prices and does not tie a subscription to its first payment, so both travel in
// metadata. These keys live on in publishers' accounts: every later release must read them.

const item = {
  om_price_id: z.string().optional(),
  om_product_id: z.string().optional(),
  om_quantity: z.int().positive().optional(),
};

/** On the payment of a checkout. */
const orderShape = z.object({
  om_checkout_id: z.string(),
  ...item,
  /** Absent from a payment made once. */
  om_period: z.string().refine(parsePeriod).optional(),
  /** The list price in minor units, which a trial's payment does not show. */
  om_amount: z.int(),
  om_trial_days: z.int().positive().optional(),
});

/** On each subscription that we create, and on a payment that only gives another payment method. */
const linkShape = z.object({ om_purchase: z.string().refine(originOf), ...item });

/** On a customer that we created, who has only one purchase. */
const renewalShape = z.object({ om_stopped: z.boolean() });

export type OrderNote = z.infer<typeof orderShape>;
export type LinkNote = z.infer<typeof linkShape>;
export type RenewalNote = z.infer<typeof renewalShape>;
type ItemNote = Pick<LinkNote, keyof typeof item>;

export function orderNoteOf({ metadata }: Payment): OrderNote | undefined {
  return orderShape.safeParse(metadata).data;
}

export function linkNoteOf({ metadata }: Payment | Subscription): LinkNote | undefined {
  return linkShape.safeParse(metadata).data;
}

export function isMarkedStopped({ metadata }: Customer): boolean {
  return renewalShape.safeParse(metadata).data?.om_stopped ?? false;
}

export function referenceOf(subscription: Subscription): string {
  return linkNoteOf(subscription)?.om_purchase ?? adoptedReference(subscription);
}

export function itemNoteOf({ priceId, productId, quantity }: SoldItem): ItemNote {
  return { om_price_id: priceId, om_product_id: productId, om_quantity: quantity };
}

export function itemIn(note: ItemNote): SoldItem {
  return { priceId: note.om_price_id, productId: note.om_product_id, quantity: note.om_quantity };
}
