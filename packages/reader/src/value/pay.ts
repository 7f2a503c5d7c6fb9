import { messageOf, recipientTypeOf } from '@open-membership/core';
import { isLoopback } from '@open-membership/outbound';
import { ReaderError } from '../public/error.ts';
import type { LightningWallet, ValuePayment, ValuePlan, ValueShare } from '../public/value.ts';

export interface Paying {
  fetch: typeof fetch;
  /** Only a feed on this machine may name a wallet service on it. */
  isFeedLocal: boolean;
}

/** Each share that a wallet has seen, or is about to. */
const attempts = new WeakMap<ValueShare, Promise<ValuePayment>>();

/** One at a time, so that a wallet which keeps a budget sees each payment before the next. */
export async function payShares(
  { currency, shares }: ValuePlan,
  wallet: LightningWallet,
  paying: Paying,
): Promise<ValuePayment[]> {
  if (currency !== 'sats')
    throw new ReaderError(
      'unsupported',
      `Lightning pays in sats, and this plan is in ${currency}. Give an amount in sats.`,
    );
  const payments: ValuePayment[] = [];
  for (const share of shares) payments.push(await payOnce(share, wallet, paying));
  return payments;
}

/** Paying a plan again is how a caller makes up for its unpaid shares, and must not repeat the others. */
async function payOnce(share: ValueShare, wallet: LightningWallet, paying: Paying): Promise<ValuePayment> {
  const earlier = attempts.get(share);
  if (earlier) return earlier;
  const attempt = payShare(share, wallet, paying);
  attempts.set(share, attempt);
  const payment = await attempt;
  if (payment.status === 'unpaid') attempts.delete(share);
  return payment;
}

async function payShare(share: ValueShare, wallet: LightningWallet, paying: Paying): Promise<ValuePayment> {
  let send: () => Promise<unknown>;
  try {
    send = await prepare(share, wallet, paying);
  } catch (error) {
    return { share, status: 'unpaid', reason: messageOf(error) };
  }
  try {
    await send();
    return { share, status: 'paid' };
  } catch (error) {
    return { share, status: 'failed', reason: messageOf(error) };
  }
}

async function prepare(
  { psp, account, amount }: ValueShare,
  wallet: LightningWallet,
  { fetch, isFeedLocal }: Paying,
): Promise<() => Promise<unknown>> {
  if (psp !== 'lightning') throw new Error(`It is paid through ${psp}, not Lightning`);
  if (!Number.isSafeInteger(amount) || amount <= 0)
    throw new Error('Its amount is not a whole number of sats above 0');
  const type = recipientTypeOf(account);
  if (!type) throw new Error('It is neither a Lightning address nor the key of a node');
  if (type === 'node') {
    const keysend = wallet.keysend?.bind(wallet);
    if (!keysend) throw new Error('It is a node, and the wallet has no keysend');
    return () => keysend(account, amount);
  }
  if (!isFeedLocal && isLoopback(new URL(`https://${account}`)))
    throw new Error('Its address leads to this machine');
  const { invoiceFrom } = await import('@open-membership/outbound/lnurl');
  const { paymentRequest } = await invoiceFrom(account, amount, fetch);
  return () => wallet.payInvoice(paymentRequest, amount);
}
