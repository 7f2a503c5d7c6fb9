import type { ServerResponse } from 'node:http';
import { type Instant, type Log, MINUTE, messageOf, Refusal } from '@open-membership/core';
import { ProofRefused } from '@open-membership/credentials';
import { ProviderError, WebhookRefused } from '@open-membership/payments';
import { StoreOutage } from '@open-membership/store';

const SECONDS_OF_AN_OUTAGE = 30;

/** Every error code that we answer with, and its status. Clients rely on these: add, never rename. */
export const ERROR_STATUS = {
  invalid_request: 400,
  invalid_grant: 400,
  unsupported_grant_type: 400,
  unsupported_token_type: 400,
  invalid_client: 400,
  invalid_client_metadata: 400,
  invalid_redirect_uri: 400,
  invalid_webhook: 400,
  unknown_offer: 400,
  unknown_price: 400,
  unsupported_psp: 400,
  unsupported_currency: 400,
  not_giftable: 400,
  authentication_required: 401,
  invalid_token: 401,
  invalid_dpop_proof: 401,
  device_limit_exceeded: 401,
  invalid_preimage: 401,
  invalid_challenge: 401,
  invalid_presentation: 401,
  credential_expired: 401,
  payment_declined: 402,
  cross_site_request: 403,
  wrong_browser: 403,
  gift_not_transferable: 403,
  insufficient_scope: 403,
  not_entitled: 403,
  membership_revoked: 403,
  preimage_for_other_item: 403,
  untrusted_issuer: 403,
  wrong_audience: 403,
  pseudonym_required: 403,
  credential_revoked: 403,
  not_found: 404,
  unknown_session: 404,
  unknown_gift: 404,
  no_billing: 404,
  method_not_allowed: 405,
  already_subscribed: 409,
  address_taken: 409,
  not_changeable: 409,
  quote_expired: 409,
  group_full: 409,
  commitment_pinned: 409,
  gift_redeemed: 409,
  idempotency_conflict: 409,
  not_for_sale: 409,
  gift_void: 410,
  obsolete_webhook: 410,
  link_expired: 410,
  member_deleted: 410,
  session_expired: 410,
  request_too_large: 413,
  range_not_satisfiable: 416,
  rate_limited: 429,
  provider_error: 502,
  media_unavailable: 502,
  provider_unavailable: 503,
  issuer_unavailable: 503,
  mail_unavailable: 503,
  temporarily_unavailable: 503,
  too_many_invoices: 503,
} as const;

export type ErrorCode = keyof typeof ERROR_STATUS;

/** The message tells the requester what to do. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  readonly code: ErrorCode;
  readonly status: number;
  readonly extras: Extras;

  constructor(code: ErrorCode, message: string, extras: Extras = {}) {
    super(message);
    this.code = code;
    this.status = extras.status ?? ERROR_STATUS[code];
    this.extras = extras;
  }
}

interface Extras {
  /** Where a standard gives one code two statuses. */
  status?: number;
  retryAfterSeconds?: number;
  /** More for the body. */
  fields?: object;
}

export function notFound(): HttpError {
  return new HttpError('not_found', 'There is nothing at this address. Check it for a typing mistake.');
}

export function rangeNotSatisfiable(): HttpError {
  return new HttpError('range_not_satisfiable', 'Ask for a range that lies within the file.');
}

/** What the requester is told of a failure. Its details go to the log, without the URL, which may hold a token. */
export function toHttpError(error: unknown, log: Log): HttpError {
  if (error instanceof HttpError) return error;
  if (error instanceof StoreOutage) return temporarilyUnavailable();
  if (error instanceof Refusal) return new HttpError(error.code, error.message);
  if (error instanceof ProofRefused) return new HttpError('invalid_dpop_proof', error.message);
  if (error instanceof WebhookRefused) return new HttpError('invalid_webhook', error.message);
  if (error instanceof ProviderError && error.reason === 'declined') {
    return new HttpError(
      'payment_declined',
      'Your payment method did not work, and nothing was changed. Give another, and try again.',
    );
  }
  if (error instanceof ProviderError) {
    logProviderFailure(error, log);
    return error.reason === 'unavailable'
      ? new HttpError('provider_unavailable', 'The payment provider is not answering. Try again in a minute.')
      : new HttpError('provider_error', 'The payment provider refused this. Please tell the publisher.');
  }
  // Express and its body parsers mark what was the requester's fault with a status.
  const status = (error as { status?: unknown } | undefined)?.status;
  if (status === 413) return new HttpError('request_too_large', 'Send a smaller request.');
  if (typeof status === 'number' && status >= 400 && status < 500) {
    return new HttpError(
      'invalid_request',
      'The request could not be read. Check its URL, body and Content-Type.',
    );
  }
  log.error(`A request failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
  return temporarilyUnavailable();
}

/** An app that gets a 401 or a 500 may give up on the feed for good. */
function temporarilyUnavailable(): HttpError {
  return new HttpError('temporarily_unavailable', 'Something went wrong on our side. Try again shortly.');
}

/** For each log, when it was told of each way in which a provider is unavailable. */
const outagesTold = new WeakMap<Log, Map<string, Instant>>();

/** Each refusal is logged, but an outage only once a minute. */
function logProviderFailure({ reason, message }: ProviderError, log: Log): void {
  if (reason === 'unavailable') {
    const now = Date.now();
    const told = new Map([...(outagesTold.get(log) ?? [])].filter(([, at]) => at > now - MINUTE));
    if (told.has(message)) return;
    outagesTold.set(log, told.set(message, now));
  }
  log.error(`A payment provider failed: ${message}`);
}

/** Whatever form the answer takes. */
export function setRetryAfter(response: ServerResponse, failure: { status: number; extras?: Extras }): void {
  const seconds =
    failure.extras?.retryAfterSeconds ?? (failure.status === 503 ? SECONDS_OF_AN_OUTAGE : undefined);
  if (seconds !== undefined) response.setHeader('Retry-After', seconds);
}
