import type { MollieClient } from '@mollie/api-client';
import { PATHS } from '@open-membership/core';
import { createCustomProvider, type PaymentProvider } from '@open-membership/payments';
import type { Wallet } from '@open-membership/payments/lightning';
import type { Store } from '@open-membership/store';
import type { Settings } from './config/settings.ts';

/** Clients to use in place of those that the config would make. Mollie's cannot be pointed elsewhere by a setting. */
export interface Clients {
  mollie?: MollieClient;
}

export async function createProviders(
  settings: Settings,
  store: Store,
  clients: Clients,
): Promise<PaymentProvider[]> {
  const providers = await createRemoteProviders(settings, clients);
  if (settings.payments.custom) providers.push(createCustomProvider(store, settings.shopPages));
  return providers;
}

/** Those that need no database. An SDK is loaded only where its provider is configured. */
export async function createRemoteProviders(
  settings: Settings,
  clients: Clients,
): Promise<PaymentProvider[]> {
  const { stripe, mollie } = settings.payments;
  const providers: PaymentProvider[] = [];
  if (stripe) providers.push(await createStripe(stripe));
  if (mollie) {
    const { createMollieProvider } = await import('@open-membership/payments/mollie');
    providers.push(
      createMollieProvider({
        apiKey: mollie.api_key,
        webhookUrl: `${settings.publication.catalog.provider}${PATHS.webhook}/mollie`,
        webhookSecret: mollie.webhook_secret,
        client: clients.mollie,
      }),
    );
  }
  return providers;
}

export async function createStripe(
  stripe: NonNullable<Settings['payments']['stripe']>,
): Promise<PaymentProvider> {
  const { createStripeProvider } = await import('@open-membership/payments/stripe');
  return createStripeProvider({
    secretKey: stripe.secret_key,
    webhookSecret: stripe.webhook_secret,
    apiUrl: stripe.api_url,
    tax: stripe.tax,
    promotionCodes: stripe.promotion_codes,
    entitlements: stripe.entitlements,
  });
}

export async function createWallet({ payments: { lightning } }: Settings): Promise<Wallet | undefined> {
  if (!lightning?.price) return undefined;
  const { createLightningWallet } = await import('@open-membership/payments/lightning/wallet');
  return createLightningWallet(lightning.address);
}
