import type Stripe from 'stripe';
import { z } from 'zod';
import { type Account, saleOf } from '../account.ts';
import { featuresOfCustomer } from '../billing/features.ts';
import { customerById, salesOfCustomer } from '../customers.ts';
import { lineObjects } from '../objects/billing.ts';
import { entitlementObjects } from '../objects/customer.ts';
import { finderOf } from '../objects/find.ts';
import { objectsOf } from '../objects/index.ts';
import { DEFAULT_PAGE_SIZE, listOf, type StripeObject } from '../objects/reply.ts';
import type { Sale } from '../sale.ts';
import { checkParams, noSuch } from './errors.ts';
import { expand } from './expand.ts';

interface Resource {
  kind: string;
  /** Each list parameter, with the field that must equal it. */
  filters: Record<string, string>;
}

/** Only a parameter that the SDK declares for the list compiles. */
function resource<Params>(kind: string, filters: { [Name in keyof Params]?: string }): Resource {
  return { kind, filters: filters as Resource['filters'] };
}

const OF_PAYMENT = { charge: 'charge', payment_intent: 'payment_intent' };

/** What belongs to a sale, by its path. */
export const RESOURCES: Record<string, Resource> = {
  '/checkout/sessions': resource<Stripe.Checkout.SessionListParams>('checkout.session', {
    payment_intent: 'payment_intent',
    subscription: 'subscription',
  }),
  '/subscriptions': resource<Stripe.SubscriptionListParams>('subscription', {
    customer: 'customer',
    status: 'status',
  }),
  '/subscription_schedules': resource<Stripe.SubscriptionScheduleListParams>('subscription_schedule', {}),
  '/invoiceitems': resource<Stripe.InvoiceItemListParams>('invoiceitem', {
    customer: 'customer',
    pending: 'invoice',
  }),
  '/invoices': resource<Stripe.InvoiceListParams>('invoice', {
    subscription: 'parent.subscription_details.subscription',
    status: 'status',
  }),
  '/invoice_payments': resource<Stripe.InvoicePaymentListParams>('invoice_payment', {
    invoice: 'invoice',
    payment: 'payment.payment_intent',
  }),
  '/payment_intents': resource<Stripe.PaymentIntentListParams>('payment_intent', { customer: 'customer' }),
  '/charges': resource<Stripe.ChargeListParams>('charge', { customer: 'customer' }),
  '/refunds': resource<Stripe.RefundListParams>('refund', OF_PAYMENT),
  '/disputes': resource<Stripe.DisputeListParams>('dispute', OF_PAYMENT),
};

const retrieveParams = z.strictObject({ expand: z.array(z.string()).optional() });
export const listParams = retrieveParams.extend({
  limit: z.coerce.number().int().min(1).max(100).default(DEFAULT_PAGE_SIZE),
  starting_after: z.string().optional(),
});
const paymentFilter = z
  .strictObject({ type: z.literal('payment_intent'), payment_intent: z.string() })
  .transform((payment) => payment.payment_intent);

export interface Reading {
  account: Account;
  origin: string;
  url: string;
  /** From the path, where it has one. */
  id: string;
  query: Record<string, unknown>;
}

export function retrieve({ account, origin, query, id }: Reading, kind: string): object {
  const params = checkParams(retrieveParams, query);
  const find = finderOf(account, origin);
  const object = find(id);
  if (object?.object !== kind) throw noSuch(kind, id);
  return expand(object, params.expand, find);
}

export function listLines({ account, query, id, url }: Reading): object {
  const params = checkParams(listParams, query);
  const sale = saleOf(account, id);
  const invoice = sale && [...sale.invoices, ...sale.previews].find((candidate) => candidate.id === id);
  if (!invoice || !sale.subscription) throw noSuch('invoice', id);
  return listOf(url, after(params.starting_after, lineObjects(sale.subscription, invoice)), params.limit);
}

export function listEntitlements({ account, query, url }: Reading): object {
  const params = checkParams(listParams.extend({ customer: z.string() }), query);
  if (!customerById(account, params.customer)) throw noSuch('customer', params.customer, 'customer');
  const entitlements = entitlementObjects(params.customer, featuresOfCustomer(account, params.customer));
  return listOf(url, after(params.starting_after, entitlements), params.limit);
}

export function list(reading: Reading, resource: Resource): object {
  const { account, origin, query } = reading;
  const isFilter = ([name]: [string, unknown]): boolean => Object.hasOwn(resource.filters, name);
  const params = checkParams(
    listParams,
    Object.fromEntries(Object.entries(query).filter((p) => !isFilter(p))),
  );
  const filters = readFilters(Object.entries(query).filter(isFilter));
  const objects = salesToSearch(account, filters).flatMap((sale) => objectsOf(sale, origin));
  const newestFirst = objects.filter(({ object }) => object === resource.kind).reverse();
  return pageOf(reading, params, newestFirst, (object) => matches(object, resource, filters));
}

export function pageOf<T extends StripeObject>(
  { account, origin, url }: Reading,
  params: z.infer<typeof listParams>,
  newestFirst: T[],
  isWanted: (object: T) => boolean = () => true,
): object {
  const wanted = after(params.starting_after, newestFirst).filter(isWanted);
  return expand(listOf(url, wanted, params.limit), params.expand, finderOf(account, origin));
}

function salesToSearch(account: Account, filters: Record<string, string>): Sale[] {
  if (filters.customer !== undefined) return salesOfCustomer(account, filters.customer);
  const owner = Object.entries(filters).find(([name]) => name !== 'status' && name !== 'pending')?.[1];
  if (owner === undefined) return Object.values(account.sales);
  const sale = saleOf(account, owner);
  return sale ? [sale] : [];
}

function after<T extends StripeObject>(cursor: string | undefined, objects: T[]): T[] {
  const start = objects.findIndex(({ id }) => id === cursor) + 1;
  if (cursor !== undefined && start === 0) throw noSuch('object', cursor, 'starting_after');
  return objects.slice(start);
}

function readFilters(given: [string, unknown][]): Record<string, string> {
  const shape = Object.fromEntries(
    given.map(([name]) => [name, name === 'payment' ? paymentFilter : z.string()]),
  );
  return checkParams(z.object(shape), Object.fromEntries(given));
}

function matches(object: StripeObject, resource: Resource, filters: Record<string, string>): boolean {
  // Stripe hides cancelled subscriptions unless a status is asked for.
  if (resource.kind === 'subscription' && !filters.status && valueAt(object, 'status') === 'canceled')
    return false;
  return Object.entries(filters).every(([name, wanted]) => {
    const value = valueAt(object, resource.filters[name] ?? name);
    if (name === 'pending') return String(value === null) === wanted;
    return (resource.kind === 'subscription' && wanted === 'all') || value === wanted;
  });
}

function valueAt(object: object, path: string): unknown {
  return path.split('.').reduce<unknown>((value, field) => Reflect.get(Object(value), field), object);
}
