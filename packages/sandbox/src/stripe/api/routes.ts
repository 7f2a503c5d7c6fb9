import express, { type Request, type RequestHandler, Router } from 'express';
import type { WebhookSender } from '../../webhooks.ts';
import { type Account, newKey } from '../account.ts';
import { announce } from '../events.ts';
import { finderOf } from '../objects/find.ts';
import { API_VERSION } from '../objects/reply.ts';
import { API_VERSIONS, type ApiVersion, inVersion } from '../objects/versions.ts';
import { createCustomer, listCustomers, updateCustomer } from './customers.ts';
import {
  createEndpoint,
  deleteEndpoint,
  listEndpoints,
  retrieveEndpoint,
  updateEndpoint,
} from './endpoints.ts';
import { ApiError, answerApiErrors } from './errors.ts';
import { deleteInvoiceItem, previewInvoice, updateInvoice, voidInvoice } from './invoices.ts';
import {
  createPortalConfiguration,
  createPortalSession,
  listPortalConfigurations,
  updatePortalConfiguration,
} from './portal.ts';
import { createPrice, listPrices, updatePrice } from './prices.ts';
import { createProduct, listProducts, updateProduct } from './products.ts';
import { list, listEntitlements, listLines, RESOURCES, type Reading, retrieve } from './reading.ts';
import { createRefund } from './refunds.ts';
import { createSchedule, releaseSchedule, updateSchedule } from './schedules.ts';
import { createCheckoutSession } from './sessions.ts';
import { cancelSubscription, createSubscription, updateSubscription } from './subscriptions.ts';
import type { Write, WriteRequest, Written } from './write.ts';

const WRITES: ['post' | 'delete', string, Write][] = [
  ['post', '/checkout/sessions', createCheckoutSession],
  ['post', '/billing_portal/sessions', createPortalSession],
  ['post', '/billing_portal/configurations', createPortalConfiguration],
  ['post', '/billing_portal/configurations/:id', updatePortalConfiguration],
  ['post', '/customers', createCustomer],
  ['post', '/customers/:id', updateCustomer],
  ['post', '/subscriptions', createSubscription],
  ['post', '/subscriptions/:id', updateSubscription],
  ['delete', '/subscriptions/:id', cancelSubscription],
  ['post', '/subscription_schedules', createSchedule],
  ['post', '/subscription_schedules/:id', updateSchedule],
  ['post', '/subscription_schedules/:id/release', releaseSchedule],
  ['post', '/invoices/create_preview', previewInvoice],
  ['post', '/invoices/:id', updateInvoice],
  ['post', '/invoices/:id/void', voidInvoice],
  ['delete', '/invoiceitems/:id', deleteInvoiceItem],
  ['post', '/products', createProduct],
  ['post', '/products/:id', updateProduct],
  ['post', '/prices', createPrice],
  ['post', '/prices/:id', updatePrice],
  ['post', '/refunds', createRefund],
  ['post', '/webhook_endpoints', createEndpoint],
  ['post', '/webhook_endpoints/:id', updateEndpoint],
  ['delete', '/webhook_endpoints/:id', deleteEndpoint],
];

/** Those besides the lists and objects of `RESOURCES`. */
const READS: Record<string, (reading: Reading) => object> = {
  '/billing_portal/configurations': listPortalConfigurations,
  '/customers': listCustomers,
  '/customers/:id': (reading) => retrieve(reading, 'customer'),
  '/entitlements/active_entitlements': listEntitlements,
  '/invoices/:id/lines': listLines,
  '/payment_methods/:id': (reading) => retrieve(reading, 'payment_method'),
  '/products': listProducts,
  '/products/:id': (reading) => retrieve(reading, 'product'),
  '/prices': listPrices,
  '/prices/:id': (reading) => retrieve(reading, 'price'),
  '/webhook_endpoints': listEndpoints,
  '/webhook_endpoints/:id': retrieveEndpoint,
};

export function apiRoutes(account: Account, webhooks: WebhookSender): Router {
  const routes = Router();
  routes.use(checkingKey(account), express.urlencoded({ extended: true }));
  for (const [method, path, write] of WRITES) routes[method](path, writing(account, webhooks, write));

  const get = (path: string, read: (reading: Reading) => object): void => {
    routes.get(path, (request, response) => {
      response.json(asAskedFor(account, request, read(readingOf(account, request))));
    });
  };
  for (const [path, read] of Object.entries(READS)) get(path, read);
  for (const [path, resource] of Object.entries(RESOURCES)) {
    get(path, (reading) => list(reading, resource));
    get(`${path}/:id`, (reading) => retrieve(reading, resource.kind));
  }
  routes.use(({ method, path }) => {
    throw new ApiError(404, `Unrecognized request URL (${method}: /v1${path}).`);
  });
  return routes.use(answerApiErrors);
}

function readingOf(account: Account, { app, query, params, path }: Request): Reading {
  return { account, query, origin: app.locals.url, id: String(params.id ?? ''), url: `/v1${path}` };
}

function versionOf(request: Request): ApiVersion {
  const asked = request.get('Stripe-Version') ?? API_VERSION;
  const version = API_VERSIONS.find((known) => known === asked);
  if (version) return version;
  throw new ApiError(400, `API version ${asked} is not modelled. Use ${API_VERSIONS.join(' or ')}.`);
}

function asAskedFor(account: Account, request: Request, reply: object): object {
  return inVersion(versionOf(request), reply, finderOf(account, request.app.locals.url));
}

function checkingKey(account: Account): RequestHandler {
  return (request, response, next) => {
    response.set({ 'Request-Id': `req_${newKey()}`, 'Stripe-Version': versionOf(request) });
    const key = /^Bearer (.+)$/.exec(request.get('Authorization') ?? '')?.[1];
    if (key === undefined) throw new ApiError(401, 'You did not provide an API key.');
    // Stripe quotes both ends of a wrong key, so a caller that logs the message leaks them.
    if (key !== account.secretKey) {
      throw new ApiError(401, `Invalid API Key provided: ${key.slice(0, 8)}****${key.slice(-4)}`);
    }
    next();
  };
}

/** As at Stripe, a request that fails validation does not use up its idempotency key, but a decline does. */
function writing(account: Account, webhooks: WebhookSender, write: Write): RequestHandler {
  return async (request, response) => {
    const isPost = request.method === 'POST';
    const key = isPost ? request.get('Idempotency-Key') : undefined;
    if (key !== undefined && key.length > 255) throw new ApiError(400, 'The idempotency key is too long.');
    const slot = `key:${key}`;
    const fingerprint = JSON.stringify([request.path, request.body]);
    const earlier = key === undefined ? undefined : account.replays[slot];
    if (earlier) {
      if (earlier.request !== fingerprint) {
        const message = 'This idempotency key was first used with other parameters.';
        throw new ApiError(400, message, { type: 'idempotency_error' });
      }
      response.status(earlier.status).set('Idempotent-Replayed', 'true').json(earlier.reply);
      return;
    }
    const { origin, id, query } = readingOf(account, request);
    const { status, about, ...done } = attempt(write, {
      account,
      origin,
      version: versionOf(request),
      id,
      body: isPost ? (request.body ?? {}) : query,
    });
    const reply = asAskedFor(account, request, done.reply);
    if (key !== undefined) account.replays[slot] = { request: fingerprint, status, reply };
    if (!about) account.save();
    const due = about ? announce(account, origin, about) : [];
    // Stripe's webhooks too can arrive before its answer does.
    await webhooks.send(
      due.filter(({ endpoint }) => !endpoint),
      undefined,
    );
    response.status(status).json(reply);
    // These come after: Ghost calls while it holds its database, and could not answer them.
    await webhooks.send(
      due.filter(({ endpoint }) => endpoint),
      undefined,
    );
  };
}

function attempt(write: Write, request: WriteRequest): Written & { status: number } {
  try {
    return { status: 200, ...write(request) };
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 402) throw error;
    return { status: error.status, reply: { error: { message: error.message, ...error.details } } };
  }
}
