import type Stripe from 'stripe';
import { z } from 'zod';
import { type Account, newKey } from '../account.ts';
import { customerById, salesOfCustomer } from '../customers.ts';
import { finderOf } from '../objects/find.ts';
import type { Buyer } from '../sale.ts';
import { checkParams, noSuch } from './errors.ts';
import { listParams, pageOf, type Reading } from './reading.ts';
import { type Declared, replyWith, type Write, written } from './write.ts';

const email = z.email({ pattern: z.regexes.unicodeEmail });

const createParams = z.strictObject({
  email,
  name: z.string().optional(),
} satisfies Declared<Stripe.CustomerCreateParams>);

export const createCustomer: Write = (request) => {
  const params = checkParams(createParams, request.body);
  const customerId = `cus_${newKey()}`;
  request.account.customers[customerId] = { ...params, customerId, hasAddress: false, balance: 0 };
  return { reply: replyWith(request, customerId) };
};

const updateParams = z.strictObject({
  email: email.optional(),
  invoice_settings: z.strictObject({ default_payment_method: z.string() }).optional(),
} satisfies Declared<Stripe.CustomerUpdateParams>);

export const updateCustomer: Write = (request) => {
  const { account, id } = request;
  const params = checkParams(updateParams, request.body);
  const buyer = customerAt(account, id);
  buyer.email = params.email ?? buyer.email;
  buyer.defaultMethod = params.invoice_settings?.default_payment_method ?? buyer.defaultMethod;
  const sale = salesOfCustomer(account, id).at(-1);
  return sale ? written(request, sale, id, [['customer.updated', id]]) : { reply: replyWith(request, id) };
};

export function listCustomers(reading: Reading): object {
  const { account, origin, query } = reading;
  const params = checkParams(listParams.extend({ email: z.string().optional() }), query);
  const ofSales = Object.values(account.sales).flatMap(({ buyer }) => buyer?.customerId ?? []);
  const ids = [...new Set([...Object.keys(account.customers), ...ofSales])].reverse();
  const find = finderOf(account, origin);
  const customers = ids.flatMap((id) => find(id) ?? []);
  const hasEmail = ({ id }: { id: string }): boolean => customerAt(account, id).email === params.email;
  return pageOf(reading, params, customers, params.email === undefined ? undefined : hasEmail);
}

export function customerAt(account: Account, id: string, param = 'id'): Buyer {
  const buyer = customerById(account, id);
  if (!buyer) throw noSuch('customer', id, param);
  return buyer;
}
