import type { Log } from '@open-membership/core';
import { loadSettings } from '../config/load.ts';
import type { Settings } from '../config/settings.ts';
import { isStandIn } from '../config/variables.ts';
import { createHost, readOffering } from '../hosted-catalog.ts';
import { createStripe } from '../providers.ts';

const STRIPE_KEY = 'payments.stripe.secret_key';
const NO_STRIPE_KEY = `Without ${STRIPE_KEY} the Stripe prices of Ghost's tiers are unknown, so these files leave out Stripe offers that "serve" makes. Set the key, or write the offers in the config.`;

/** The config, with the tiers and prices of its Ghost site if it has one. This only reads, from Ghost and from Stripe. */
export async function settingsForBuild(config: string, log: Log): Promise<Settings> {
  const environment = { variables: process.env, withoutSecrets: true };
  const written = await loadSettings(config, environment);
  if (!written.host) return written;

  const { stripe } = (await loadSettings(config, { ...environment, exceptIfSet: STRIPE_KEY })).payments;
  const lacksKey = stripe !== undefined && isStandIn(STRIPE_KEY, stripe.secret_key);
  const prices = stripe && !lacksKey ? await createStripe(stripe) : undefined;
  const offering = await readOffering(await createHost(written.host), prices);
  const { settings, warnings } = written.host.complete(offering);
  // Each would blame the Stripe account for a price that we never looked for.
  if (lacksKey && warnings.length > 0) log.warn(NO_STRIPE_KEY);
  else for (const warning of warnings) log.warn(warning);
  return settings;
}
