import type { Answer } from '@open-membership/outbound';
import { accessTo, adopt } from '../access/index.ts';
import type { ReaderContext } from '../context.ts';
import type { Redemption } from '../public/commerce.ts';
import { ReaderError } from '../public/error.ts';
import { type Publisher, Refused, readJson, refusalOf, send, withJson } from '../publisher/index.ts';
import { requireEncryption } from '../publisher/origins.ts';
import { contextFor } from '../publisher/reach.ts';
import { publicFeed } from '../reading/followed.ts';
import type { GiftRecord } from '../state/records.ts';
import { sendAsMemberIfAny } from './checkout.ts';
import { issuerOf } from './gift-issuer.ts';
import { discardGift, giftIn, redemptionKeyOf } from './gifts.ts';
import { followPublisher, grantShape, join } from './join.ts';

const SPENT = ['gift_redeemed', 'gift_void'];

/** The gift stays pending unless the publisher took it, or says that it is spent. */
export async function redeemGift(
  reader: ReaderContext,
  id: string,
  email: string | undefined,
): Promise<Redemption> {
  const gift = giftIn(await reader.file.read(), id);
  const context = contextFor(reader, gift.redemption_url);
  try {
    requireEncryption(new URL(gift.redemption_url));
    // A code works once, so everything that could fail comes before it is sent.
    const publisher = await issuerOf(context, gift);
    const provider = publisher.catalog?.provider ?? publisher.url;
    const access = await accessTo(context, { url: publisher.url, provider });
    if (access.method !== undefined && access.aggregator === undefined && !access.hasAccount)
      throw new ReaderError(
        'sign_in_needed',
        'The gift would take the place of your membership there. Sign in first, so that it joins it, or have the reader forget that membership.',
      );
    const answer = await present(context, provider, gift, { email, key: await redemptionKeyOf(context, id) });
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
  { email, key }: { email: string | undefined; key: string },
): Promise<Answer> {
  const { redemption_url, redemption_token: token } = gift;
  const answer = await sendAsMemberIfAny(
    context,
    provider,
    redemption_url,
    withJson({ token, redemption_token: token, email, idempotency_key: key }),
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
    await join(context, publisher, await adopt(context, publisher, grant));
    return true;
  } catch (error) {
    if (error instanceof ReaderError && error.code === 'sign_in_needed') return false;
    throw error;
  }
}
