import { createMollieClient, type MollieClient } from '@mollie/api-client';
import { SECOND } from '@open-membership/core';
import type { PaymentProvider } from '../provider.ts';
import { MollieApi, unlessMissing } from './api.ts';
import { checkSetUp } from './check.ts';
import { startCheckout } from './checkout.ts';
import { findPurchase } from './find-purchase.ts';
import { listSubscriptions } from './listing.ts';
import { changeEmail, changePaymentMethod } from './member-details.ts';
import { changePlan, quoteChange } from './plan-change.ts';
import { readPurchase } from './purchase.ts';
import { finishPurchase, resumeRenewal, stopRenewal } from './renewal.ts';
import { isUnsigned, readWebhook } from './webhook.ts';

export interface MollieOptions {
  apiKey: string;
  /** Where Mollie sends its classic webhooks. It refuses an address that it cannot reach. */
  webhookUrl: string | undefined;
  /** Only for next-generation webhooks, which are refused without it. */
  webhookSecret?: string;
  /** In place of the one that is made from `apiKey`. */
  client?: MollieClient;
  /** How long one call may take. All the calls of one operation together may take twice that. */
  timeoutMs?: number;
}

/**
 * A purchase's reference is the id of its first payment or, for a subscription that we did not sell,
 * `customer:subscription`. It stays the same through every subscription that we add to the purchase.
 */
export function createMollieProvider(options: MollieOptions): PaymentProvider {
  const { apiKey, webhookUrl, timeoutMs = 7 * SECOND, client = createMollieClient({ apiKey }) } = options;
  const endpoint = {
    secret: options.webhookSecret,
    mode: apiKey.startsWith('live_') ? 'live' : 'test',
  } as const;
  const api = (deadline = Date.now() + 2 * timeoutMs): MollieApi =>
    new MollieApi(client, webhookUrl, timeoutMs, deadline);
  return {
    id: 'mollie',
    mailsBuyers: false,
    startCheckout: (order) => startCheckout(api(), order),
    readWebhook: (headers, body) => readWebhook(endpoint, headers, body),
    isUnsigned,
    findPurchase: (hint) => unlessMissing(findPurchase(api(), hint)),
    readPurchase: (reference) => unlessMissing(readPurchase(api(), reference)),
    finishPurchase: (reference) => finishPurchase(api(), reference),
    checkSetUp: (expected) => checkSetUp(api(Infinity), endpoint.mode === 'live', expected),
    subscriptions: {
      list: () => listSubscriptions(api(Infinity)),
      // What it cancels gives the idempotency keys, since a subscription is cancelled only once.
      stopRenewal: (reference) => stopRenewal(api(), reference),
      resumeRenewal: (reference, key) => resumeRenewal(api(), reference, key),
      quoteChange: (reference, change) => quoteChange(api(), reference, change),
      changePlan: (reference, change, key) => changePlan(api(), reference, change, key),
      changePaymentMethod: (reference, returnUrl, key) =>
        changePaymentMethod(api(), reference, returnUrl, key),
      changeEmail: (customer, email) => changeEmail(api(), customer, email),
    },
  };
}
