import { DAY, HOUR, type Instant, Refusal } from '@open-membership/core';
import type { Invoice } from '@open-membership/outbound/lnurl';
import type { Store } from '@open-membership/store';
import { ProviderError } from '../provider.ts';

/** We learn that an invoice was paid only when its preimage is presented, so each one waits this long. */
const KEPT_AFTER_EXPIRY = 30 * DAY;
/** From everyone together. Any of them may be paid, so at the limit we refuse new ones and drop none. */
const MOST_UNPRESENTED_PER_HOUR = 5000;

/** The publisher's Lightning address. */
export interface Wallet {
  /** An unexpired invoice for exactly this amount, or a `ProviderError`. */
  invoiceFor(sats: number): Promise<Invoice>;
}

/** An invoice whose preimage will open this one item, if it is first presented by `presentBy`. */
export async function invoiceItem(
  { lightningInvoices }: Store,
  wallet: Wallet,
  { itemKey, sats }: { itemKey: string; sats: number },
): Promise<Invoice & { presentBy: Instant }> {
  const now = Date.now();
  if ((await lightningInvoices.countUnpresented(now - HOUR)) >= MOST_UNPRESENTED_PER_HOUR) {
    throw new Refusal('too_many_invoices', 'Too many invoices are waiting to be paid. Try again later.');
  }
  const invoice = await wallet.invoiceFor(sats);
  const { paymentHash, expiresAt } = invoice;
  const isNew = await lightningInvoices.add({ paymentHash, itemKey, sats, createdAt: now, expiresAt });
  if (!isNew)
    throw new ProviderError(
      'rejected',
      'The Lightning wallet service gave a payment hash that it has given before.',
    );
  await lightningInvoices.deleteUnpresented(now - KEPT_AFTER_EXPIRY);
  return { ...invoice, presentBy: expiresAt + KEPT_AFTER_EXPIRY };
}
