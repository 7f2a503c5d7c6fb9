import { randomUUID } from 'node:crypto';
import {
  entitlementOf,
  type Instant,
  type Offer,
  PATHS,
  type PspId,
  Refusal,
  tierIncludes,
} from '@open-membership/core';
import { hashSecret, type Membership, newSecret, requestJob } from '@open-membership/store';
import { type Billing, providerOf } from '../context.ts';
import { type GiftRequest, giftWishesOf } from '../gifts/order.ts';
import { quantityOf } from '../groups/order.ts';
import { addressKnownTo, type Buyer, membershipsOf } from '../memberships/buyer.ts';
import { hadTrial, willBeCharged } from '../purchases/standing.ts';
import { type Choice, isSubscription, select } from './selection.ts';
import { NEVER_COLLECTABLE } from './status.ts';
import { watchCheckoutJob } from './watch.ts';

export interface CheckoutRequest extends Choice {
  /** Proves nothing. It fills in the provider's form, and receipts go to it. */
  email?: string;
  returnUrl?: string;
  correlationId?: string;
  /** Absent for a stranger. */
  buyer?: Buyer;
  /** The tiers that they have through a bundle. */
  bundled?: string[];
  gift?: GiftRequest;
  seats?: number;
}

export interface StartedCheckout {
  /** The buyer's secret: it will yield their credentials. */
  sessionId: string;
  url: string;
  psp: PspId;
  expiresAt: Instant;
}

export async function startCheckout(billing: Billing, request: CheckoutRequest): Promise<StartedCheckout> {
  const { publication, store } = billing;
  const { offer, name, item, price } = select(publication, request);
  const quantity = quantityOf(publication.catalog, offer, request.seats);
  const provider = providerOf(billing, item.psp);
  const { buyer } = request;
  const member = buyer && (await store.members.get(buyer.memberId));
  const email = (buyer && addressKnownTo(buyer, member)) ?? request.email;
  const gift = request.gift && giftWishesOf(publication.catalog, offer, provider, request.gift, email);
  const held = buyer && !gift ? await membershipsOf(store, buyer) : [];
  refuseIfAlreadyPaying(billing, held, offer);
  // 0.4 §3.3. A gift or a group is for others.
  const isBundled = request.bundled?.some((tier) => tierIncludes(publication, tier, offer.tier ?? ''));
  if (isBundled && !gift && offer.group === undefined)
    throw new Refusal('already_subscribed', 'You have this already, through a bundle.');

  const renews = !gift && isSubscription(offer);
  const checkoutId = randomUUID();
  const sessionId = newSecret();
  const { hint, url, expiresAt } = await provider.startCheckout({
    checkoutId,
    name: gift ? `${name} (gift)` : name,
    price: renews ? price : { ...price, period: undefined },
    item,
    quantity,
    trialDays: renews && !held.some(hadTrial) ? offer.trialDays : undefined,
    email,
    // Providers are not known to take an app's scheme, so our own page forwards to `returnUrl`.
    successUrl: `${publication.catalog.provider}${PATHS.thanks}?session_id=${sessionId}`,
    cancelUrl: publication.catalog.provider + PATHS.subscribe,
  });
  // Nobody can pay before we return the URL, so storing it afterwards loses nothing.
  await store.transaction(async (records) => {
    await records.checkouts.create({
      id: checkoutId,
      secretHash: hashSecret(sessionId),
      state: 'open',
      psp: item.psp,
      offerId: offer.id,
      hint,
      term: renews ? undefined : price.period,
      gift,
      email,
      returnUrl: request.returnUrl,
      correlationId: request.correlationId,
      // A gift is not the buyer's: it must neither join them nor go when their account does.
      memberId: gift ? undefined : member?.id,
      signedInAt: buyer?.signedInAt,
      collectUntil: buyer?.isDelegate ? NEVER_COLLECTABLE : undefined,
      createdAt: Date.now(),
      expiresAt,
    });
    await requestJob(records, watchCheckoutJob, { psp: item.psp, checkoutId }, expiresAt);
  });
  return { sessionId, url, psp: item.psp, expiresAt };
}

/**
 * A second subscription would charge them twice. One that is ending, a gift or a pass can be followed by one.
 * A membership of one's own and each kind of group are different things.
 */
function refuseIfAlreadyPaying({ policy, publication }: Billing, held: Membership[], offer: Offer): void {
  const { provider } = publication.catalog;
  for (const membership of held) {
    const coversOffer = (at: Instant): boolean =>
      entitlementOf([membership.facts], policy, at).holdings.some(
        ({ state, tier, group }) =>
          state === 'active' &&
          group === offer.group &&
          [tier, ...(publication.includedTiers[tier] ?? [])].includes(offer.tier ?? ''),
      );
    const isForLife = offer.group === undefined && coversOffer(Number.MAX_SAFE_INTEGER);
    if (isForLife || (isSubscription(offer) && willBeCharged(membership) && coversOffer(Date.now()))) {
      throw new Refusal(
        'already_subscribed',
        `You have this already. Change your plan at ${provider}${PATHS.account}.`,
      );
    }
  }
}
