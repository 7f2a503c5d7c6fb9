import { randomUUID } from 'node:crypto';
import { type Check, Failed, pass } from '../../check.ts';
import type { Context } from '../../context.ts';
import type { JsonObject } from '../../json.ts';
import { type Product, postOrder } from '../../scenarios/checkout.ts';
import { isRefusal } from '../../scenarios/keys.ts';
import {
  firstCheckout,
  throughEachProvider,
  withAnyProvider,
  workingCheckout,
} from '../../scenarios/shop.ts';
import { answerIn } from '../../scenarios/tokens.ts';

export const CHECKOUT = { category: 'checkout', level: 5, section: '0.4 B.1', needs: 'sandbox' } as const;

export const session: Check = {
  ...CHECKOUT,
  id: 'checkout.session',
  title: 'A valid POST gives a session, and a URL to which a buyer can be sent',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const { url, offer } = await firstCheckout(context, psp);
      const { status } = await context.http.send(url, { headers: { accept: 'text/html' }, follow: false });
      if (status >= 400) throw new Failed(`The checkout_url answers ${status}.`);
      return `"${offer.id}" leads to a page that opens.`;
    }),
};

export const unknownOffer: Check = {
  ...CHECKOUT,
  id: 'checkout.unknown-offer',
  title: 'An offer that the feed does not declare is refused',
  async run(context) {
    const product = await withAnyProvider(context, (psp) => workingCheckout(context, psp));
    return pass(
      await expectRefusal(context, product, { offer_id: `no-offer-${randomUUID()}` }, 'An unknown offer'),
    );
  },
};

export const foreignPrice: Check = {
  ...CHECKOUT,
  id: 'checkout.foreign-price',
  title: "A price_id that is not the offer's is refused, so that no buyer sets the price",
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const product = await workingCheckout(context, psp);
      const own = product.offer.checkouts.map(({ priceId }) => priceId);
      // The provider would itself refuse a price that does not exist, so a real one tells more.
      const other = product.publisher.feed.offers
        .flatMap(({ checkouts }) => checkouts)
        .find((checkout) => checkout.psp === psp && checkout.priceId && !own.includes(checkout.priceId));
      const what = other ? "Another offer's price_id" : 'A made-up price_id';
      return expectRefusal(context, product, { price_id: other?.priceId ?? 'price_of_no_offer' }, what);
    }),
};

async function expectRefusal(
  context: Context,
  product: Product,
  changes: JsonObject,
  what: string,
): Promise<string> {
  const reply = await postOrder(context, product, changes);
  if (!isRefusal(reply)) throw new Failed(`${what} gets ${answerIn(reply)}, not a refusal.`);
  return `${what} gets ${answerIn(reply)}.`;
}
