import type { IncomingMessage } from 'node:http';
import { SECOND } from '@open-membership/core';
import Stripe from 'stripe';

export interface Connection {
  secretKey: string;
  /** The origin of Stripe's API, where that is not api.stripe.com. */
  apiUrl?: string;
  /** How long Stripe may stay silent, and then how long its reply may take. A call is tried twice. */
  timeoutMs?: number;
}

/** A full page of invoices is about a megabyte. */
const MAX_REPLY_BYTES = 32 * 1024 * 1024;

export function connect({ secretKey, apiUrl, timeoutMs = 8 * SECOND }: Connection): Stripe {
  return new Stripe(secretKey, {
    ...(apiUrl === undefined ? {} : addressOf(new URL(apiUrl))),
    httpClient: checkingReplies(Stripe.createNodeHttpClient(), timeoutMs),
    timeout: timeoutMs,
    maxNetworkRetries: 1,
    telemetry: false,
  });
}

export function isLiveKey(secretKey: string): boolean {
  return /^[a-z]+_live_/.test(secretKey);
}

function addressOf(url: URL): Pick<Stripe.StripeConfig, 'protocol' | 'host' | 'port'> {
  const protocol = url.protocol === 'http:' ? 'http' : 'https';
  return { protocol, host: url.hostname, port: url.port || (protocol === 'http' ? 80 : 443) };
}

/**
 * The SDK takes any JSON without an `error` key for success, whatever the status, so a proxy's 404
 * would read as a subscription with nothing paid. This gives such a reply the key that it lacks.
 */
function checkingReplies(client: Stripe.HttpClient, timeoutMs: number): Stripe.HttpClient {
  return {
    getClientName: () => client.getClientName(),
    async makeRequest(...request) {
      const response = await client.makeRequest(...request);
      const readJson = response.toJSON.bind(response);
      response.toJSON = async () => {
        limit(response.getRawResponse() as IncomingMessage, timeoutMs);
        const body: { object?: unknown; error?: { type?: unknown } } | null = await readJson();
        const fromStripe = response.getStatusCode() < 300 ? body?.object : body?.error?.type;
        return fromStripe
          ? body
          : { error: { type: 'api_error', message: 'The reply is not from its API.' } };
      };
      return response;
    },
  };
}

/** The SDK's time-out only measures silence, so a reply that trickles in would never end. */
function limit(reply: IncomingMessage, timeoutMs: number): void {
  const deadline = setTimeout(() => reply.destroy(new Error('The reply is too slow.')), timeoutMs).unref();
  reply.once('close', () => clearTimeout(deadline));
  let received = 0;
  reply.on('data', (chunk: string | Buffer) => {
    received += Buffer.byteLength(chunk);
    if (received > MAX_REPLY_BYTES) reply.destroy(new Error('The reply is too large.'));
  });
}
