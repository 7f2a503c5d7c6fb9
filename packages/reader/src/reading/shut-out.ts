import { type Feed, type Instant, MINUTE } from '@open-membership/core';
import type { Access } from '../access/index.ts';
import { sharedPerContext } from '../access/per-context.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { feedIn, Refused, send } from '../publisher/index.ts';
import { askPublisher, asServed } from './judge.ts';
import { termsAt } from './verdict.ts';

const ENDED_STATUSES = [401, 402, 403, 404, 410];

const recentlyEnded = sharedPerContext<boolean>(5 * MINUTE);

/** A membership that has ended is often still given its feed, with previews. Stored entitlements have no say. */
export async function isShutOut(access: Access, { items, catalog }: Feed, now: Instant): Promise<boolean> {
  const standing = { catalog, isMember: true, now };
  const gated = items.filter((item) => termsAt(item, now).level !== 'open');
  const [first] = gated;
  if (!first || gated.some((item) => asServed(item, standing).verdict.open)) return false;
  try {
    return !(await askPublisher(access, first, standing)).verdict.open;
  } catch (error) {
    if (error instanceof ReaderError) return true;
    throw error;
  }
}

/** A private URL or a password never says that it has ended, so what it opens decides whether a bundle takes over. */
export async function orBundle(context: ReaderContext, own: Access, publicUrl: string): Promise<Access> {
  if (!own.byBundle) return own;
  const isEnded = await recentlyEnded(context, own.feedUrl, () => hasEnded(context, own, publicUrl)).catch(
    (error) => {
      if (!(error instanceof ReaderError)) throw error;
      return false;
    },
  );
  return (isEnded && (await own.byBundle())) || own;
}

async function hasEnded(context: ReaderContext, own: Access, publicUrl: string): Promise<boolean> {
  const feed = await feedIn(await own.request(own.feedUrl)).catch((error) => {
    if (!(error instanceof Refused && ENDED_STATUSES.includes(error.status))) throw error;
  });
  if (!feed) return true;
  const now = context.now();
  const gatedIn = ({ items }: Feed): Feed['items'] =>
    items.filter((item) => termsAt(item, now).level !== 'open');
  if (gatedIn(feed).length > 0) return isShutOut(own, feed, now);
  // A publisher may leave out what a former member once had, so that no preview overwrites it.
  const served = new Set(feed.items.map(({ guid }) => guid));
  const onSale = gatedIn(await feedIn(await send(context, publicUrl)));
  return onSale.length > 0 && !onSale.some(({ guid }) => served.has(guid));
}
