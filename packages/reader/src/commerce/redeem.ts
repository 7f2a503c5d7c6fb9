import type { Answer } from '@open-membership/outbound';
import { accessTo } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import type { Redemption } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import {
  isOnOriginOf,
  type Publisher,
  Refused,
  readJson,
  refusalOf,
  send,
  withJson,
} from '../publisher/index.ts';
import { hostOf, requireEncryption } from '../publisher/origins.ts';
import { publicFeed, publisherOf } from '../reading/followed.ts';
import type { GiftRecord } from '../state/records.ts';
import { sendAsMemberIfAny } from './checkout.ts';
import { discardGift, giftIn } from './gifts.ts';
import { followPublisher, grantShape, join, publisherAt } from './join.ts';

const SPENT = ['gift_redeemed', 'gift_void'];
const DEEPEST_PROVIDER_PATH = 3;

/** The gift stays pending unless the publisher took it, or says that it is spent. */
export async function redeemGift(
  context: ReaderContext,
  id: string,
  email: string | undefined,
): Promise<Redemption> {
  const gift = giftIn(await context.file.read(), id);
  try {
    requireEncryption(new URL(gift.redemption_url));
    // A code works once, so everything that could fail comes before it is sent.
    const publisher = await issuerOf(context, gift.redemption_url);
    const provider = publisher.catalog?.provider ?? publisher.url;
    const access = await accessTo(context, { url: publisher.url, provider });
    if (access.method !== undefined && access.aggregator === undefined && !access.hasAccount)
      throw new ReaderError(
        'sign_in_needed',
        'The gift would take the place of your membership there. Sign in first, so that it joins it.',
      );
    const answer = await present(context, provider, gift, email);
    if (!answer.ok) throw await refusalOf(answer);
    const isReadable = await takeGrant(context, publisher, answer);
    await discardGift(context, id);
    return { feed: publicFeed(await followPublisher(context, publisher)), isReadable };
  } catch (error) {
    if (!(error instanceof ReaderError)) throw error;
    if (!(error instanceof Refused && SPENT.includes(error.reason ?? '')))
      throw new ReaderError(error.code, `${error.message} The gift is kept as ${id}.`, { cause: error });
    await discardGift(context, id);
    throw error;
  }
}

/** 0.4 §5.3 names no method. A server that takes no POST is asked by GET. */
async function present(
  context: ReaderContext,
  provider: string,
  gift: GiftRecord,
  email: string | undefined,
): Promise<Answer> {
  const { redemption_url, redemption_token: token } = gift;
  const answer = await sendAsMemberIfAny(
    context,
    provider,
    redemption_url,
    withJson({ token, redemption_token: token, email }),
  );
  if (answer.status !== 405) return answer;
  await answer.discard();
  const url = new URL(redemption_url);
  url.searchParams.set('token', token);
  if (email !== undefined) url.searchParams.set('email', email);
  return send(context, url, { headers: { accept: 'application/json' } });
}

async function takeGrant(context: ReaderContext, publisher: Publisher, answer: Answer): Promise<boolean> {
  // A page may only show the gift, so it proves nothing.
  const grant = await readJson(answer, grantShape).catch((error) => {
    if (!(error instanceof ReaderError)) throw error;
    throw new ReaderError(error.code, `${error.message} Open the gift's link in a browser.`);
  });
  try {
    await join(context, publisher, grant);
    return true;
  } catch (error) {
    if (error instanceof ReaderError && error.code === 'sign_in_needed') return false;
    throw error;
  }
}

/** A followed publisher that redeems its gifts at this address, or else one whose discovery document is there. */
async function issuerOf(context: ReaderContext, redemptionUrl: string): Promise<Publisher> {
  const { origin, pathname } = new URL(redemptionUrl);
  const { feeds } = await context.file.read();
  const segments = pathname
    .split('/')
    .slice(0, -1)
    .slice(0, DEEPEST_PROVIDER_PATH + 1);
  const withOm = feeds.filter(({ provider }) => provider !== undefined);
  const isHere = ({ provider = '' }: { provider?: string }): boolean => isOnOriginOf(provider, origin);
  const candidates = [
    ...withOm.filter(isHere).map((feed) => () => publisherOf(context, feed)),
    ...segments.map(
      (_, index) => () => publisherAt(context, origin + segments.slice(0, index + 1).join('/')),
    ),
    ...withOm.filter((feed) => !isHere(feed)).map((feed) => () => publisherOf(context, feed)),
  ];
  let outage: ReaderError | undefined;
  for (const load of candidates) {
    const publisher = await load().catch((error) => {
      if (!(error instanceof ReaderError)) throw error;
      if (error.code === 'unreachable') outage ??= error;
    });
    const named = [
      publisher?.discovery?.gifts.redeemable_via,
      ...(publisher?.catalog?.gifts ?? []).map((each) => each.redeemableVia),
    ];
    const isIssuer =
      named.some((url) => url?.split('?')[0] === origin + pathname) ||
      redemptionUrl.startsWith(`${publisher?.catalog?.provider}/`);
    if (publisher && isIssuer) return publisher;
  }
  throw (
    outage ?? new ReaderError('not_found', `No publisher was found at ${hostOf(origin)}. Add its feed first.`)
  );
}
