import { parseInstant } from '@open-membership/core';
import { UsageError } from '../failures.ts';
import { print } from '../print.ts';
import { agreeTo } from './ask.ts';
import { showPage } from './browser.ts';
import { blameUsage, type ReaderFlags, readerFor } from './open.ts';

interface UpgradeFlags extends ReaderFlags {
  seats?: number;
  from?: string;
  since?: string;
  quote?: boolean;
  yes?: boolean;
  open: boolean;
}

export async function upgrade(feed: string, offer: string, flags: UpgradeFlags): Promise<void> {
  const current = { offer: flags.from, since: flags.since === undefined ? undefined : dateOf(flags.since) };
  const quote = await readerFor(flags)
    .quoteUpgrade(feed, offer, { seats: flags.seats, current })
    .catch(blameUsage);
  if (flags.quote) return print(flags, quote, quote.terms);
  await agreeTo(quote.terms, quote.isEstimate ? 'Go on to the billing page?' : 'Change your plan?', flags);
  const outcome = await quote.accept();
  if (!outcome.changed) showPage('Change your plan here', outcome.url, flags);
  const line = outcome.changed ? 'The change is made.' : 'Nothing changes until you do so on that page.';
  print(flags, { ...quote, ...outcome }, [line]);
}

export async function portal(feed: string, flags: ReaderFlags & { open: boolean }): Promise<void> {
  const url = await readerFor(flags).portal(feed);
  if (flags.open) showPage('Opening', url, flags);
  print(flags, { url }, [url]);
}

function dateOf(text: string): Date {
  const instant = parseInstant(text);
  if (instant === undefined) throw new UsageError('--since takes a date such as 2030-01-31.');
  return new Date(instant);
}
