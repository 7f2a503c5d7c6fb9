import { day, print, table } from '../print.ts';
import { untilInterrupted } from './ask.ts';
import { blameUsage, type ReaderFlags, readerFor } from './open.ts';

export async function redeem(
  gift: string,
  flags: ReaderFlags & { feed?: string; email?: string; later?: boolean },
): Promise<void> {
  const reader = readerFor(flags);
  const kept =
    (await reader.gifts()).find(({ id }) => id === gift) ??
    (await reader
      .keepGift(flags.feed === undefined ? { link: gift } : { feed: flags.feed, code: gift })
      .catch(blameUsage));
  if (flags.later)
    return print(flags, kept, [`Kept. Redeem it with "open-membership reader redeem ${kept.id}".`]);
  // A code works once, so the first Ctrl-C does not come between sending it and saving what it gave.
  const redemption = await untilInterrupted(() => reader.redeem(kept.id, { email: flags.email }));
  const next = redemption.isReadable
    ? `Read with "open-membership reader items ${redemption.feed.name}".`
    : 'The publisher gave no credential. Add the feed URL that it mails you, or sign in.';
  print(flags, redemption, [`The gift is redeemed. ${next}`]);
}

export async function list(flags: ReaderFlags & { discard?: string }): Promise<void> {
  const reader = readerFor(flags);
  if (flags.discard !== undefined) await reader.discardGift(flags.discard);
  const gifts = await reader.gifts();
  const rows = gifts.map(({ id, publisher, expiresAt, message = '' }) => [
    id,
    publisher,
    expiresAt ? `until ${day(expiresAt.getTime())}` : '',
    message,
  ]);
  print(flags, gifts, gifts.length > 0 ? table(rows) : ['No gift is waiting.']);
}
