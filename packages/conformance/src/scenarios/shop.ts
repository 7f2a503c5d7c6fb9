import { Failed, orSkip, pass, Skipped, skip, type Verdict } from '../check.ts';
import type { Context, Maker } from '../context.ts';
import { childOf } from '../feed/element.ts';
import { type Feed, gatedItems, type Offer } from '../feed/model.ts';
import { firstNotSkipped } from './alternatives.ts';
import { type Checkout, startCheckout } from './checkout.ts';
import { ownPublisher } from './publisher.ts';
import { buy, type Purchase } from './purchase.ts';

/** Lightning's payments are final (§2.3), and a custom shop has no checkout that we could know. */
const CARD_PROVIDERS = ['stripe', 'mollie', 'paypal', 'adyen', 'paddle'];

export function cardProvidersOf(offers: Offer[]): string[] {
  const onOffer = offers.flatMap(({ checkouts }) => checkouts.map(({ psp }) => psp));
  return CARD_PROVIDERS.filter((psp) => onOffer.includes(psp));
}

export function sellsThrough({ checkouts }: Offer, psp: string): boolean {
  return checkouts.some((checkout) => checkout.psp === psp);
}

/** The offer that shows most: for one person, opening something, paid at once, and renewing. */
function bestOffer(feed: Feed, psp: string): Offer | undefined {
  const gated = gatedItems(feed);
  const drawbacksOf = ({ group, tier = '', element }: Offer): number =>
    [
      group !== undefined,
      !gated.some(({ tiers }) => tiers.length === 0 || tiers.includes(tier)),
      childOf(element, 'trial') !== undefined,
      !childOf(element, 'price')?.attributes.period?.startsWith('P'),
    ].reduce((rank, has) => rank * 2 + Number(has), 0);
  return feed.offers
    .filter((offer) => sellsThrough(offer, psp))
    .sort((one, other) => drawbacksOf(one) - drawbacksOf(other))[0];
}

function oncePerProvider<T>(
  make: (context: Context, psp: string) => Promise<T>,
): (context: Context, psp: string) => Promise<T> {
  const makers = new Map(
    CARD_PROVIDERS.map((psp): [string, Maker<T>] => [psp, (context) => make(context, psp)]),
  );
  return (context, psp) => context.shared(makers.get(psp) as Maker<T>);
}

/** The first checkout, which shows that this provider is the sandbox. It is never paid. */
export const firstCheckout = oncePerProvider(async (context, psp): Promise<Checkout> => {
  const publisher = await ownPublisher(context);
  const offer = bestOffer(publisher.feed, psp);
  if (!offer) throw new Skipped(`Nothing is sold through ${psp}.`);
  return startCheckout(context, { publisher, offer, psp });
});

export function workingCheckout(context: Context, psp: string): Promise<Checkout> {
  return orSkip(firstCheckout(context, psp), 'A valid checkout fails, which checkout.session reports.');
}

/** The first purchase, which shows that paying works. Nothing ends it, so checks can share it. */
export const firstPurchase = oncePerProvider(
  async (context, psp): Promise<Purchase> => buy(context, await workingCheckout(context, psp)),
);

export function workingPurchase(context: Context, psp: string): Promise<Purchase> {
  return orSkip(
    firstPurchase(context, psp),
    'A payment gives no entitlement, which lifecycle.activation reports.',
  );
}

async function providersOnOffer(context: Context, offers?: Offer[]): Promise<string[]> {
  const providers = cardProvidersOf(offers ?? (await context.feed()).offers);
  if (providers.length === 0) throw new Skipped('The feed sells nothing through a card provider.');
  return providers;
}

/** For what does not depend on the provider: the first with which `make` is not skipped. */
export async function withAnyProvider<T>(context: Context, make: (psp: string) => Promise<T>): Promise<T> {
  return firstNotSkipped((await providersOnOffer(context)).map((psp) => () => make(psp)));
}

/** `scenario` says what it saw. The check passes only if it could be run through every provider of `offers`, or of the feed. */
export async function throughEachProvider(
  context: Context,
  scenario: (psp: string) => Promise<string>,
  offers?: Offer[],
): Promise<Verdict> {
  const providersBySentence = new Map<string, string[]>();
  let isWhole = true;
  for (const psp of await providersOnOffer(context, offers)) {
    const sentence = await scenario(psp).catch((error) => {
      if (error instanceof Failed) throw new Failed(`Through ${psp}: ${error.message}`);
      if (!(error instanceof Skipped)) throw error;
      isWhole = false;
      return error.message;
    });
    providersBySentence.set(sentence, [...(providersBySentence.get(sentence) ?? []), psp]);
  }
  const message = [...providersBySentence].map(
    ([sentence, psps]) => `Through ${psps.join(' and ')}: ${sentence}`,
  );
  return (isWhole ? pass : skip)(message.join(' '));
}
