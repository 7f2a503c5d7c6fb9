import { decodeInvoice } from '@getalby/lightning-tools/bolt11';
import {
  isValidAmount,
  type LnUrlPayResponse,
  type LnUrlRawData,
  parseLnUrlPayResponse,
} from '@getalby/lightning-tools/lnurl';
import { DAY, type Instant, SECOND } from '@open-membership/core';
import { isLoopback } from '../addresses.ts';
import { askService, type LnurlExchange, LnurlFailure } from './service.ts';

export { LnurlFailure };

// The library reads the answers, but the requests are ours: its LightningAddress has no time-out or size
// limit, drops the query of a callback, and by default asks through a third party.

const TIMEOUT = 10 * SECOND;
/** BOLT 11, for an invoice that states none. */
const DEFAULT_EXPIRY_SECONDS = 3600;
/** An invoice is stored for as long as it can be paid. */
const LONGEST_LIFE = 366 * DAY;

export interface Invoice {
  /** BOLT 11. */
  paymentRequest: string;
  paymentHash: string;
  expiresAt: Instant;
}

/** An unexpired invoice for exactly this amount, from a Lightning address (LUD-16) by LNURL-pay (LUD-06). */
export async function invoiceFrom(address: string, sats: number, send?: typeof fetch): Promise<Invoice> {
  const { callback, exchange } = await beginPayment(address, sats, send);
  const millisats = sats * 1000;
  callback.searchParams.set('amount', String(millisats));
  return checkedInvoice((await askService(callback.href, exchange)).pr, millisats);
}

/** Throws unless the address answers and takes this amount. No invoice is made. */
export async function tryAddress(address: string, sats: number | undefined): Promise<void> {
  await beginPayment(address, sats);
}

async function beginPayment(
  address: string,
  sats: number | undefined,
  send?: typeof fetch,
): Promise<{ callback: URL; exchange: LnurlExchange }> {
  const [name, host] = address.split('@');
  const isLocal = isLoopback(new URL(`https://${host}`));
  const termsUrl = `${isLocal ? 'http' : 'https'}://${host}/.well-known/lnurlp/${name}`;
  const exchange = { isLocal, deadline: AbortSignal.timeout(TIMEOUT), fetch: send };
  const { callback, min, max } = await termsAt(termsUrl, exchange);
  if (sats !== undefined && !isValidAmount({ amount: sats * 1000, min, max })) {
    throw new LnurlFailure('amount', `takes ${min / 1000} to ${max / 1000} sats`);
  }
  return { callback: new URL(callback), exchange };
}

async function termsAt(url: string, exchange: LnurlExchange): Promise<LnUrlPayResponse> {
  const answer = await askService(url, exchange);
  const terms = await parseLnUrlPayResponse(answer as LnUrlRawData).catch(() => undefined);
  if (!terms || !URL.canParse(terms.callback))
    throw new LnurlFailure('answer', 'did not answer with the terms of LNURL-pay');
  return terms;
}

function checkedInvoice(paymentRequest: unknown, millisats: number): Invoice {
  const decoded = typeof paymentRequest === 'string' ? decodeInvoice(paymentRequest) : null;
  if (!decoded || !/^[\da-f]{64}$/.test(decoded.paymentHash))
    throw new LnurlFailure('answer', 'gave no readable invoice');
  if (decoded.millisatoshi !== millisats) {
    throw new LnurlFailure('answer', `gave an invoice for ${decoded.satoshi} sats, not ${millisats / 1000}`);
  }
  const expiresAt = (decoded.timestamp + (decoded.expiry ?? DEFAULT_EXPIRY_SECONDS)) * SECOND;
  if (expiresAt <= Date.now()) throw new LnurlFailure('answer', 'gave an invoice that has expired');
  if (expiresAt > Date.now() + LONGEST_LIFE)
    throw new LnurlFailure('answer', 'gave an invoice that lasts over a year');
  return { paymentRequest: paymentRequest as string, paymentHash: decoded.paymentHash, expiresAt };
}
