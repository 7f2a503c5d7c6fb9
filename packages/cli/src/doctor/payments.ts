import {
  type Finding,
  failed,
  findingsOf,
  messageOf,
  PATHS,
  type PspId,
  passed,
  warned,
} from '@open-membership/core';
import type { ExpectedSetUp, PaymentProvider } from '@open-membership/payments';
import type { Settings } from '../config/settings.ts';
import { visit } from '../visit.ts';
import type { Check } from './report.ts';
import { tryEach } from './sampling.ts';

/** By the provider's key under `payments`. */
export function paymentChecks(settings: Settings, providers: PaymentProvider[]): Record<string, Check> {
  const { lightning, custom } = settings.payments;
  const checks: Record<string, Check> = {};
  for (const provider of providers) {
    checks[provider.id] = async () => (await provider.checkSetUp?.(expectedAt(provider.id, settings))) ?? [];
  }
  if (lightning) checks.lightning = () => checkLightning(lightning.address, lightning.price?.amount);
  if (custom) checks.custom = () => tryEach([...settings.shopPages], checkShopPage);
  const hasGhost = settings.sources.some(({ type }) => type === 'ghost');
  if (settings.publication.catalog.offers.length === 0 && !hasGhost) {
    checks.offers = async () =>
      warned(
        'No membership is on sale.',
        'Add "offers" and "payments": see docs/stripe.md or docs/mollie.md.',
      );
  }
  return checks;
}

function expectedAt(psp: PspId, { publication: { catalog } }: Settings): ExpectedSetUp {
  return {
    webhookUrl: `${catalog.provider}${PATHS.webhook}/${psp}`,
    offers: catalog.offers.flatMap(
      ({ id, prices, checkouts, renews = prices.some(({ period }) => period) }) =>
        checkouts
          .filter((checkout) => checkout.psp === psp)
          .map(({ priceId }) => ({ id, priceId, prices, renews })),
    ),
  };
}

async function checkLightning(address: string, sats: number | undefined): Promise<Finding[]> {
  const { tryLightningAddress } = await import('@open-membership/payments/lightning/wallet');
  return findingsOf(async () => {
    await tryLightningAddress(address, sats);
    return passed(`${address} takes payments${sats === undefined ? '' : ` of ${sats} sats`}.`);
  }, 'Compare payments.lightning with what your wallet service says.');
}

async function checkShopPage([offer, url]: [string, string]): Promise<Finding> {
  const subject = `The shop's page for offer "${offer}"`;
  const advice = "Open it in a browser, and correct the offer's checkout.custom if it is wrong.";
  try {
    const { isOk, status } = await visit(url);
    if (isOk) return passed(`${subject} answers.`);
    // Many shops turn away programs, or a checkout that they do not know.
    const isBroken = status === 404 || status === 410 || status >= 500;
    return (isBroken ? failed : warned)(`${subject} answers with status ${status}.`, advice);
  } catch (error) {
    return failed(`${subject} cannot be reached: ${messageOf(error)}.`, advice);
  }
}
