import { randomBytes } from 'node:crypto';
import type { Product } from './catalog.ts';
import { now } from './clock.ts';
import type { StripeObject } from './objects/reply.ts';
import type { ApiVersion } from './objects/versions.ts';
import type { Price, PriceLabels } from './prices.ts';
import type { Buyer, Sale } from './sale.ts';

interface AccountRecords {
  readonly id: string;
  readonly secretKey: string;
  readonly webhookSecret: string;
  /** By key, oldest first. */
  readonly sales: Record<string, Sale>;
  readonly portals: Record<string, Portal>;
  readonly portalConfigurations: StripeObject[];
  /** Those that the API made. One that a checkout made is in its sale. */
  readonly customers: Record<string, Buyer>;
  /** Those that the API made or changed. */
  readonly products: Record<string, Product>;
  readonly madePrices: Price[];
  readonly priceEdits: Record<string, PriceLabels>;
  readonly endpoints: Endpoint[];
  /** By idempotency key: the request that used it, and our answer. */
  readonly replays: Record<string, { request: string; status: number; reply: object }>;
}

export interface Portal {
  customer: string;
  returnUrl?: string;
  /** Present on the flow for changing the payment method: where it ends. */
  afterNewCard?: string;
}

/** A webhook endpoint that was registered through the API. */
export interface Endpoint {
  id: string;
  url: string;
  secret: string;
  events: string[];
  version?: ApiVersion;
  disabled?: boolean;
}

export interface Account extends AccountRecords {
  readonly prices: Price[];
  save(): void;
}

export function newAccountRecords(): AccountRecords {
  return {
    id: `acct_${newKey()}`,
    secretKey: `sk_test_${newKey()}`,
    webhookSecret: `whsec_${newKey()}`,
    sales: {},
    portals: {},
    portalConfigurations: [],
    customers: {},
    products: {},
    madePrices: [],
    priceEdits: {},
    endpoints: [],
    replays: {},
  };
}

export function newKey(): string {
  return randomBytes(12).toString('hex');
}

/** An object's id holds the key of its sale, so that finding it takes no search. */
export function newId(prefix: string, saleKey: string): string {
  return `${prefix}_${saleKey}${randomBytes(6).toString('hex')}`;
}

export function openSale(
  account: Account,
  terms: Pick<Sale, 'price' | 'successUrl' | 'createsCustomer'> & Partial<Sale>,
): Sale {
  const key = newKey();
  const sale: Sale = {
    key,
    sessionId: newId('cs_test', key),
    lineItemId: newId('li', key),
    createdAt: now(),
    quantity: 1,
    metadata: {},
    purchaseMetadata: {},
    automaticTax: false,
    announcedFeatures: [],
    invoices: [],
    previews: [],
    payments: [],
    ...terms,
  };
  account.sales[key] = sale;
  return sale;
}

export function saleOf(account: Account, objectId: string): Sale | undefined {
  const key = /_([0-9a-f]{24})[0-9a-f]{12}$/.exec(objectId)?.[1];
  return key === undefined ? undefined : account.sales[key];
}
