import { invoiceFrom, LnurlFailure, tryAddress } from '@open-membership/outbound/lnurl';
import { ProviderError } from '../provider.ts';
import type { Wallet } from './sale.ts';

const ADVICE: Partial<Record<LnurlFailure['kind'], string>> = {
  address: ' Check payments.lightning.address.',
  amount: ' Change payments.lightning.price.',
};

export function createLightningWallet(address: string): Wallet {
  return { invoiceFor: (sats) => invoiceFrom(address, sats).catch(asProviderError) };
}

/** Throws a ProviderError unless the address answers and takes this price. No invoice is made. */
export function tryLightningAddress(address: string, sats: number | undefined): Promise<void> {
  return tryAddress(address, sats).catch(asProviderError);
}

function asProviderError(error: unknown): never {
  if (!(error instanceof LnurlFailure)) throw error;
  const reason = error.kind === 'unavailable' ? 'unavailable' : 'rejected';
  throw new ProviderError(reason, `${error.message}.${ADVICE[error.kind] ?? ''}`);
}
