import { type Finding, failed, messageOf, passed, warned } from '@open-membership/core';
import { type PaymentProvider, ProviderError } from '@open-membership/payments';
import type { Settings } from '../config/settings.ts';
import { createHost, readOffering } from '../hosted-catalog.ts';
import { counted } from './report.ts';

/** With Ghost's tiers and prices, as the server would have them. As written, if they cannot be had. */
export async function completeFromHost(
  written: Settings,
  providers: PaymentProvider[],
): Promise<{ settings: Settings; findings: Finding[] }> {
  if (!written.host) return { settings: written, findings: [] };
  try {
    const host = await createHost(written.host);
    const stripe = providers.find(({ id }) => id === 'stripe');
    let isStripeRead = true;
    const offering = await readOffering(host, stripe).catch((error) => {
      if (!(error instanceof ProviderError)) throw error;
      // Stripe's own check tells of that.
      isStripeRead = false;
      return readOffering(host);
    });
    const { settings, warnings } = written.host.complete(offering);
    const findings = [
      passed(`Ghost has ${counted(offering.catalog.tiers.length, 'tier')}.`),
      ...(isStripeRead ? warnings : []).map((warning) => warned(warning, 'See "Selling" in docs/ghost.md.')),
    ];
    return { settings, findings };
  } catch (error) {
    const advice =
      "Check the source's url and admin_key, and that the tiers which the config names are Ghost's.";
    return { settings: written, findings: [failed(messageOf(error), advice)] };
  }
}
