import type { ReaderContext } from '../context.ts';
import { ReaderError } from '../public/error.ts';
import { isOnOriginOf, isOutage, isSameProvider, type Publisher } from '../publisher/index.ts';
import { hostOf, withoutFinalSlash } from '../publisher/origins.ts';
import { publisherOf } from '../reading/followed.ts';
import type { GiftRecord } from '../state/records.ts';
import { publisherAt } from './join.ts';

const DEEPEST_PROVIDER_PATH = 3;

/**
 * The publisher who gets the credentials that a gift yields. Any feed could claim a gift's address as its own,
 * so it is one on that very origin, or the one that the subscriber named.
 */
export async function issuerOf(context: ReaderContext, gift: GiftRecord): Promise<Publisher> {
  const providers = gift.provider === undefined ? providersAbove(gift.redemption_url) : [gift.provider];
  const { feeds } = await context.file.read();
  const followed = feeds.filter(({ provider }) =>
    gift.provider === undefined
      ? isOnOriginOf(gift.redemption_url, provider)
      : isSameProvider(gift.provider, provider ?? ''),
  );
  const candidates = [
    ...followed.map((feed) => () => publisherOf(context, feed)),
    ...providers.map((provider) => () => publisherAt(context, provider)),
  ];
  for (const load of candidates) {
    const publisher = await load().catch((error) => {
      if (!(error instanceof ReaderError) || isOutage(error)) throw error;
    });
    if (publisher && redeems(publisher, gift)) return publisher;
  }
  throw new ReaderError(
    'not_found',
    `No publisher was found who redeems gifts at ${hostOf(gift.redemption_url)}. Add its feed, and name it.`,
  );
}

/** The longest path first, since one host may have several providers. */
function providersAbove(url: string): string[] {
  const { origin, pathname } = new URL(url);
  const segments = pathname
    .split('/')
    .slice(0, -1)
    .slice(0, DEEPEST_PROVIDER_PATH + 1);
  return segments.map((_, index) => origin + segments.slice(0, index + 1).join('/')).reverse();
}

function redeems({ catalog, discovery }: Publisher, gift: GiftRecord): boolean {
  if (!catalog) return false;
  const address = (url = ''): string | undefined => url.split('?')[0];
  const isOwn = isOnOriginOf(catalog.provider, gift.redemption_url);
  if (!isOwn && !isSameProvider(catalog.provider, gift.provider ?? '')) return false;
  const named = [discovery?.gifts.redeemable_via, ...catalog.gifts.map((each) => each.redeemableVia)].filter(
    Boolean,
  );
  // One who no longer sells gifts still redeems those that were sold.
  return named.length === 0
    ? gift.redemption_url.startsWith(`${withoutFinalSlash(catalog.provider)}/`)
    : named.some((url) => address(url) === address(gift.redemption_url));
}
