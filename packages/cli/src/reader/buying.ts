import { SECOND } from '@open-membership/core';
import {
  type Checkout,
  type CheckoutOutcome,
  type Offer,
  type OrderOptions,
  ReaderError,
} from '@open-membership/reader';
import { UsageError } from '../failures.ts';
import { print, tell } from '../print.ts';
import { agreeTo, untilInterrupted } from './ask.ts';
import { showPage } from './browser.ts';
import { blameUsage, type ReaderFlags, readerFor } from './open.ts';

interface SubscribeFlags extends ReaderFlags, Omit<OrderOptions, 'gift'> {
  gift?: string | true;
  message?: string;
  yes?: boolean;
  open: boolean;
  wait?: number;
}

type Result = Checkout & (CheckoutOutcome | { status: 'failed'; error: string });

export async function offers(feed: string, flags: ReaderFlags): Promise<void> {
  const found = await readerFor(flags).offers(feed);
  print(
    flags,
    found,
    found.length > 0 ? found.flatMap(describeOffer) : ['This feed offers nothing for sale.'],
  );
}

export async function subscribe(feed: string, offer: string, flags: SubscribeFlags): Promise<void> {
  const { psp, currency, seats, email, method, message, wait } = flags;
  if (message !== undefined && flags.gift === undefined) throw new UsageError('--message goes with --gift.');
  const recipient = flags.gift === true ? undefined : flags.gift;
  const gift = flags.gift === undefined ? undefined : { recipient, message };
  const reader = readerFor(flags);
  const order = await reader
    .order(feed, offer, { psp, currency, seats, email, method, gift })
    .catch(blameUsage);
  await agreeTo(order.terms, 'Go on to the checkout?', flags);
  const checkout = await order.accept();
  const outcome = await untilInterrupted((signal) => {
    showPage('Pay here', checkout.url, flags);
    tell('Waiting for the payment. If you stop now, "open-membership reader resume" collects it later.');
    return reader.collect(checkout.id, { timeout: wait === undefined ? undefined : wait * SECOND, signal });
  });
  const result = { ...checkout, ...outcome };
  if (isDone(result) || flags.json) print(flags, result, [describeResult(result)]);
  if (!isDone(result)) throw new Error(describeResult(result));
}

export async function resume(flags: ReaderFlags & { wait: number; discard?: string }): Promise<void> {
  const reader = readerFor(flags);
  if (flags.discard !== undefined) {
    await reader.discardCheckout(flags.discard);
    return print(flags, { discarded: flags.discard }, ['The checkout is forgotten.']);
  }
  const checkouts = await reader.checkouts();
  const results = await untilInterrupted((signal) =>
    Promise.all(
      checkouts.map(async (checkout): Promise<Result> => {
        try {
          return {
            ...checkout,
            ...(await reader.collect(checkout.id, { timeout: flags.wait * SECOND, signal })),
          };
        } catch (error) {
          if (!(error instanceof ReaderError)) throw error;
          return { ...checkout, status: 'failed', error: error.message };
        }
      }),
    ),
  );
  const lines = results.map(
    (result) => `${result.id}  ${result.feed}, ${result.offer}: ${describeResult(result)}`,
  );
  print(flags, results, lines.length > 0 ? lines : ['No checkout is waiting.']);
  if (results.some(({ status }) => status === 'pending' || status === 'failed'))
    throw new Error('Not every checkout could be collected yet.');
}

function isDone({ status }: Result): boolean {
  return status === 'active' || status === 'gift';
}

function describeResult(result: Result): string {
  if (result.status === 'failed') return result.error;
  return {
    active: `You are a member. Read with "open-membership reader items ${result.feed}".`,
    gift: 'The gift is paid for, and the publisher mails it.',
    pending: `No payment has arrived yet. If you still want it, pay at ${result.url} and run "open-membership reader resume". If not, add "--discard ${result.id}".`,
    ended: 'The checkout expired unpaid, or what it bought has ended.',
  }[result.status];
}

function describeOffer({
  id,
  label,
  prices,
  trialDays,
  features,
  bundleOf,
  psps,
  giftable,
}: Offer): string[] {
  const details = [
    ...prices.map(({ text }) => text),
    trialDays !== undefined && `${trialDays}-day trial`,
    features.length > 0 && `Includes ${features.join(', ')}`,
    bundleOf && `A bundle of ${bundleOf.join(', ')}`,
    `Paid through ${psps.join(' or ')}${giftable ? '; can be a gift' : ''}`,
  ];
  return [`${id}: ${label}`, ...details.filter(Boolean).map((detail) => `  ${detail}`)];
}
