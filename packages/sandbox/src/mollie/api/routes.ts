import express, { Router } from 'express';
import type { Account } from '../account.ts';
import type { Endpoint } from './call.ts';
import * as customers from './customers.ts';
import { ApiError, answerErrors } from './errors.ts';
import { onceForKey } from './idempotency.ts';
import { listMethods } from './methods.ts';
import * as payments from './payments.ts';
import * as subscriptions from './subscriptions.ts';

const ENDPOINTS: ['get' | 'post' | 'patch' | 'delete', string, Endpoint][] = [
  ['post', '/customers', customers.createCustomer],
  ['get', '/customers/:customer', customers.getCustomer],
  ['patch', '/customers/:customer', customers.updateCustomer],
  ['get', '/customers/:customer/mandates', customers.listMandates],
  ['get', '/customers/:customer/payments', payments.listCustomerPayments],
  ['post', '/customers/:customer/subscriptions', subscriptions.createSubscription],
  ['get', '/customers/:customer/subscriptions', subscriptions.listCustomerSubscriptions],
  ['get', '/customers/:customer/subscriptions/:subscription', subscriptions.getSubscription],
  ['patch', '/customers/:customer/subscriptions/:subscription', subscriptions.updateSubscription],
  ['delete', '/customers/:customer/subscriptions/:subscription', subscriptions.cancelSubscription],
  ['get', '/methods', listMethods],
  ['get', '/subscriptions', subscriptions.listSubscriptions],
  ['post', '/payments', payments.createPayment],
  ['get', '/payments/:payment', payments.getPayment],
  ['delete', '/payments/:payment', payments.cancelPayment],
  ['post', '/payments/:payment/refunds', payments.createRefund],
  ['get', '/payments/:payment/refunds', payments.listRefunds],
  ['get', '/payments/:payment/chargebacks', payments.listChargebacks],
];

export function apiRoutes(account: Account): Router {
  const routes = Router().use((request, _response, next) => {
    if (request.get('Authorization') === `Bearer ${account.apiKey}`) return next();
    throw new ApiError(401, 'Missing authentication, or failed to authenticate');
  }, express.json());

  for (const [method, path, endpoint] of ENDPOINTS) {
    routes[method](path, (request, response) => {
      const { app, params: ids, query, body } = request;
      const call = { account, origin: app.locals.url, path: request.path.slice(1), ids, query, body };
      const reply = onceForKey(account, request, () => endpoint(call));
      if (method !== 'get') account.save();
      response
        .status(method === 'post' ? 201 : 200)
        .type('application/hal+json')
        .json(reply);
    });
  }
  return routes
    .use(() => {
      throw new ApiError(404, 'The sandbox does not have this endpoint.');
    })
    .use(answerErrors);
}
