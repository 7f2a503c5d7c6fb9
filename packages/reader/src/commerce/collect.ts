import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE, SECOND } from '@open-membership/core';
import { z } from 'zod';
import type { ReaderContext } from '../context.ts';
import type { CheckoutOutcome, CollectOptions } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import {
  discover,
  isOutage,
  isSameProvider,
  type Publisher,
  Refused,
  requestJson,
} from '../publisher/index.ts';
import { contextFor } from '../publisher/reach.ts';
import { publisherOf } from '../reading/followed.ts';
import type { PendingCheckout } from '../state/purchases.ts';
import type { State } from '../state/state.ts';
import { grantShape, join } from './join.ts';
import { adoptPurchase } from './session.ts';

const LONGEST_WAIT = 15 * MINUTE;
const FIRST_PAUSE = SECOND / 4;
const LONGEST_PAUSE = 5 * SECOND;
const OVER = ['ended', 'revoked', 'expired'];

const polled = grantShape
  .extend({ status: z.string().nullish(), active: z.boolean().nullish() })
  .refine(({ status, active }) => (status ?? active ?? undefined) !== undefined, { path: ['status'] });

/** Polls until the checkout is settled. Whatever else happens, it stays in the state file for another try. */
export async function collect(
  context: ReaderContext,
  id: string,
  { timeout = LONGEST_WAIT, signal }: CollectOptions,
): Promise<CheckoutOutcome> {
  const pending = checkoutIn(await context.file.read(), id);
  const reach = contextFor(context, pending.feed.url);
  const deadline = performance.now() + timeout;
  let publisher: Publisher | undefined;
  for (let pause = FIRST_PAUSE; ; pause = Math.min(pause * 1.5, LONGEST_PAUSE)) {
    try {
      // First, and never cut short by the signal: a publisher may hand out its credentials only once.
      publisher ??= await sellerOf(reach, pending);
      const status = await poll(reach, pending, publisher);
      if (status !== 'pending') return { status };
    } catch (error) {
      if (!(error instanceof ReaderError)) throw error;
      if (!isOutage(error) || performance.now() >= deadline)
        throw new ReaderError(error.code, `${error.message} The checkout is kept, so you can resume it.`, {
          cause: error,
        });
    }
    const left = deadline - performance.now();
    if (left > 0) await sleep(Math.min(pause, left), undefined, { signal }).catch(() => {});
    if (left <= 0 || signal?.aborted) return { status: 'pending' };
  }
}

export function discardCheckout(context: ReaderContext, id: string): Promise<void> {
  return context.file.update((state) => {
    const pending = checkoutIn(state, id);
    state.checkouts = state.checkouts?.filter((each) => each !== pending);
  });
}

function checkoutIn({ checkouts }: State, id: string): PendingCheckout {
  const pending = checkouts?.find((each) => each.id === id);
  if (pending) return pending;
  throw new ReaderError('not_found', `No checkout "${id}" is waiting.`);
}

/** What a checkout yields cannot be kept without the discovery document, and belongs to the provider who sold it. */
async function sellerOf(context: ReaderContext, { feed, plan }: PendingCheckout): Promise<Publisher> {
  // Its only warning is of a missing document, which is an error here.
  const publisher = await publisherOf({ ...context, warn: () => {} }, feed);
  const { catalog, discovery } = publisher;
  if (!catalog || !isSameProvider(catalog.provider, plan.provider))
    throw new ReaderError('bad_answer', `"${feed.name}" no longer names the provider who sold this.`);
  return {
    ...publisher,
    discovery: discovery ?? (await discover(context, plan.provider, catalog.discovery)),
  };
}

async function poll(
  context: ReaderContext,
  pending: PendingCheckout,
  publisher: Publisher,
): Promise<CheckoutOutcome['status']> {
  const { id, session_id, is_gift, plan } = pending;
  const url = new URL(pending.status_endpoint);
  url.searchParams.set('session_id', session_id);
  const { status, active, ...grant } = await requestJson(context, url, polled).catch(
    (error): z.output<typeof polled> => {
      if (error instanceof Refused && error.status === 410) return { status: 'expired' };
      // Some publishers know a session only once its webhook has come.
      if (error instanceof Refused && error.status === 404 && error.reason !== 'unknown_session')
        return { status: 'pending' };
      throw error;
    },
  );
  const isPaid = active ?? status === 'active';
  if (!isPaid && !OVER.includes(status ?? '')) return 'pending';
  const isMember = isPaid && !is_gift;
  if (isMember) {
    const adopted = await adoptPurchase(context, publisher, { ...grant, session_id }, pending.method);
    await join(context, publisher, adopted);
  }
  await context.file.update((state) => {
    state.checkouts = state.checkouts?.filter((each) => each.id !== id);
    const others = state.plans?.filter(({ provider }) => !isSameProvider(provider, plan.provider)) ?? [];
    if (isMember) state.plans = [...others, plan];
  });
  return isMember ? 'active' : isPaid ? 'gift' : 'ended';
}
