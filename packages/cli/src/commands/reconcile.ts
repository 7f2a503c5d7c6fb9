import { messageOf, redact } from '@open-membership/core';
import { type Billing, type Reconciliation, reconcile as reconcileWith } from '@open-membership/payments';
import { withBooks } from '../books.ts';
import { print } from '../print.ts';

interface Report {
  providers: Reconciliation[];
  /** Providers that could not be read to the end. */
  unreachable: { psp: string; error: string }[];
  flags: { psp: string; reference: string; kind: string; message: string }[];
  failingJobs: { id: string; failures: number; error: string | null }[];
}

export function reconcile({ config, json }: { config: string; json?: boolean }): Promise<void> {
  return withBooks(config, async ({ billing }) => {
    const report = await reportOn(billing);
    print({ json }, report, describe(report));
    if (report.unreachable.length > 0 || report.providers.some(({ failed }) => failed.length > 0)) {
      throw new Error('Not everything could be reconciled. Run this again later.');
    }
  });
}

async function reportOn(billing: Billing): Promise<Report> {
  const providers: Report['providers'] = [];
  const unreachable: Report['unreachable'] = [];
  for (const psp of billing.providers.keys()) {
    try {
      providers.push(await reconcileWith(billing, psp));
    } catch (error) {
      unreachable.push({ psp, error: redact(messageOf(error)) });
    }
  }
  const flagged = await billing.store.memberships.flagged();
  const failing = await billing.store.jobs.failing();
  return {
    providers,
    unreachable,
    flags: flagged.flatMap(({ psp, reference, flags = [] }) =>
      flags.map((flag) => ({ psp, reference, ...flag })),
    ),
    failingJobs: failing.map(({ id, failures, lastError }) => ({ id, failures, error: lastError })),
  };
}

function describe({ providers, unreachable, flags, failingJobs }: Report): string[] {
  const lines = [
    ...providers.flatMap(({ psp, checked, repaired, adopted, unmapped, failed }) => [
      `${psp}: ${checked} read, ${repaired.length} repaired, ${adopted.length} adopted.`,
      ...unmapped.map(
        ({ reference, productId, priceId }) =>
          `  ${reference} was left alone. To adopt it, list ${JSON.stringify(productId)} or ${JSON.stringify(priceId)} under a tier's products.${psp}.`,
      ),
      ...failed.map(({ reference, error }) => `  ${reference} failed: ${error}`),
    ]),
    ...unreachable.map(({ psp, error }) => `${psp}: ${error}`),
    ...flags.map(({ psp, reference, message }) => `Look at ${psp} purchase ${reference}. ${message}`),
    ...failingJobs.map(({ id, failures, error }) => `Job "${id}" has failed ${failures} times: ${error}`),
  ];
  return lines.length > 0 ? lines : ['No payment provider is configured.'];
}
