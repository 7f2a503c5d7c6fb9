import { setTimeout as sleep } from 'node:timers/promises';
import { DAY, messageOf, type PspId, redact, SECOND } from '@open-membership/core';
import { requestJob, StoreOutage } from '@open-membership/store';
import { purchaseOfCheckout, watchCheckoutJob } from '../checkout/watch.ts';
import { type Billing, providerOf } from '../context.ts';
import { type ListedSubscription, ProviderError } from '../provider.ts';
import { endOf, willBeCharged } from '../purchases/standing.ts';
import { syncPurchase, syncPurchaseJob } from '../purchases/sync.ts';
import { rememberProducts, tiersAt } from '../purchases/tiers.ts';

export interface Reconciliation {
  psp: PspId;
  /** How many purchases were read. */
  checked: number;
  /** The references of those that a webhook had not told us about. */
  repaired: string[];
  adopted: string[];
  /** Running subscriptions to something that belongs to no tier. They were left alone. */
  unmapped: ListedSubscription[];
  /** Each of these has become a job, which is retried. */
  failed: { reference: string; error: string }[];
}

/** Banks allow about this long for a dispute. After it, a membership that has ended is not read again. */
const WATCHED_AFTER_END = 180 * DAY;
const PAUSES_WHEN_UNAVAILABLE = [SECOND, 3 * SECOND];
/** After this many in a row the provider is taken to be down, and each of the rest would fail as slowly. */
const FAILURES_OF_AN_OUTAGE = 5;

/** Holds our records against a provider's, one purchase at a time so that checkouts keep their share of its rate limit. */
export async function reconcile(
  billing: Billing,
  psp: PspId,
  stopping?: AbortSignal,
): Promise<Reconciliation> {
  const { store } = billing;
  const report: Reconciliation = { psp, checked: 0, repaired: [], adopted: [], unmapped: [], failed: [] };
  const patiently = <Result>(work: () => Promise<Result>): Promise<Result> =>
    waitingOutLimits(work, stopping);
  let unavailableInARow = 0;
  /** One thing that cannot be read must not keep the rest from being read, run after run. */
  const attempt = async <Result>(
    reference: string,
    work: () => Promise<Result>,
    retryLater: () => Promise<void>,
  ): Promise<Result | undefined> => {
    try {
      stopping?.throwIfAborted();
      const result = await (unavailableInARow === 0 ? patiently(work) : work());
      unavailableInARow = 0;
      return result;
    } catch (error) {
      if (error instanceof StoreOutage) throw error;
      unavailableInARow = isUnavailable(error) ? unavailableInARow + 1 : 0;
      if (unavailableInARow >= FAILURES_OF_AN_OUTAGE || stopping?.aborted) throw error;
      report.failed.push({ reference, error: redact(messageOf(error)) });
      await retryLater();
      return undefined;
    }
  };
  const read = new Set<string>();
  const check = async (reference: string): Promise<void> => {
    if (read.has(reference)) return;
    read.add(reference);
    const change = await attempt(
      reference,
      () => syncPurchase(billing, psp, reference),
      () => requestJob(store, syncPurchaseJob, { psp, reference }),
    );
    if (change === undefined) return;
    report.checked++;
    if (change !== 'none') report[change === 'adopted' ? 'adopted' : 'repaired'].push(reference);
  };

  await patiently(() => rememberProducts(billing, psp));
  for (const checkout of await store.checkouts.pending(psp)) {
    const reference = await attempt(
      checkout.hint?.id ?? checkout.id,
      () => purchaseOfCheckout(billing, checkout),
      () => requestJob(store, watchCheckoutJob, { psp, checkoutId: checkout.id }),
    );
    if (reference !== undefined) await check(reference);
  }
  for await (const reference of knownPurchases(billing, psp)) await check(reference);
  const tierOf = await tiersAt(billing, psp);
  for (const listed of await patiently(() => liveSubscriptions(billing, psp))) {
    if (read.has(listed.reference)) continue;
    if (tierOf(listed) === undefined) report.unmapped.push(listed);
    else await check(listed.reference);
  }
  return report;
}

async function* knownPurchases({ store, policy }: Billing, psp: PspId): AsyncGenerator<string> {
  for await (const membership of store.memberships.ofProvider(psp)) {
    const isRecent = endOf(membership.facts, policy) > Date.now() - WATCHED_AFTER_END;
    if (isRecent || willBeCharged(membership)) yield membership.reference;
  }
  for (const { reference } of await store.gifts.inEscrow(psp)) yield reference;
}

async function liveSubscriptions(billing: Billing, psp: PspId): Promise<ListedSubscription[]> {
  const live: ListedSubscription[] = [];
  for await (const listed of providerOf(billing, psp).subscriptions?.list() ?? []) {
    if (listed.mayBeLive) live.push(listed);
  }
  return live;
}

async function waitingOutLimits<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  for (const pause of PAUSES_WHEN_UNAVAILABLE) {
    signal?.throwIfAborted();
    try {
      return await work();
    } catch (error) {
      if (!isUnavailable(error)) throw error;
      await sleep(pause, undefined, { signal });
    }
  }
  return work();
}

function isUnavailable(error: unknown): boolean {
  return error instanceof ProviderError && error.reason === 'unavailable';
}
