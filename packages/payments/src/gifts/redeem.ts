import { hash, randomUUID } from 'node:crypto';
import { Refusal } from '@open-membership/core';
import { type Checkout, type Gift, hashSecret, newSecret } from '@open-membership/store';
import { NEVER_COLLECTABLE } from '../checkout/status.ts';
import type { Billing } from '../context.ts';
import { describeGift } from '../letters/gift.ts';
import { addressKnownTo, type Buyer } from '../memberships/buyer.ts';
import { createMembership } from '../memberships/create.ts';
import { announcePurchase } from '../memberships/news.ts';
import { ProviderError } from '../provider.ts';
import { withPurchase } from '../purchases/lock.ts';
import { withTerm } from '../purchases/reading.ts';
import { UNCOLLECTED_FOR } from '../purchases/record.ts';
import { periodsIn } from '../purchases/standing.ts';
import { syncHeldPurchase } from '../purchases/sync.ts';
import { stateOfGift } from './state.ts';

export interface GiftOnOffer {
  what: string;
  message?: string;
  transferable: boolean;
}

export interface Claim {
  code: string;
  /** Chosen at random by whoever redeems it. With the same key they can ask again, should our answer be lost. */
  key?: string;
}

export interface Redemption extends Claim {
  /** As typed by whoever redeems it. */
  email?: string;
  /** Absent for a stranger. */
  recipient?: Buyer;
}

/** Only looks, since mail scanners open every link. */
export async function previewGift(billing: Billing, claim: Claim): Promise<GiftOnOffer> {
  const { gift, order } = await findClaimable(billing, claim);
  const what = describeGift(billing.publication, periodsIn(gift.facts)[0]?.tier ?? '', order.term);
  return { what, message: order.gift?.message, transferable: order.gift?.transferable ?? true };
}

/** Starts the gift's term. Gives a session id, which yields the recipient's credentials as a paid checkout does. */
export async function redeemGift(billing: Billing, redemption: Redemption): Promise<string> {
  const { psp, reference } = (await findClaimable(billing, redemption)).gift;
  const sessionId = sessionIdOf(redemption) ?? newSecret();
  return withPurchase(billing, { psp, reference }, async () => {
    // A refund's webhook may have been lost. If the provider is down, a later reading ends the membership instead.
    await syncHeldPurchase(billing, psp, reference).catch((error) => {
      if (!(error instanceof ProviderError)) throw error;
    });
    const { gift, order } = await findClaimable(billing, redemption);
    if (gift.redeemedAt === null) await handOver(billing, gift, order, redemption, sessionId);
    return sessionId;
  });
}

/** Derived, so that a repeat finds the first try's session although we store only its hash. */
function sessionIdOf({ code, key }: Claim): string | undefined {
  return key === undefined ? undefined : hash('sha256', `gift ${asIssued(code)} ${key}`).slice(0, 48);
}

function asIssued(code: string): string {
  return code.trim().toLowerCase();
}

/** A gift that is waiting, or that this very claim has redeemed. */
async function findClaimable(
  { store, policy }: Billing,
  claim: Claim,
): Promise<{ gift: Gift; order: Checkout }> {
  const gift = await store.gifts.byCodeHash(hashSecret(asIssued(claim.code)));
  const order = gift && (await store.checkouts.get(gift.checkoutId));
  if (!gift || !order)
    throw new Refusal('unknown_gift', 'There is no gift with this code. Check it against your mail.');
  if (gift.redeemedAt !== null) {
    const sessionId = sessionIdOf(claim);
    if (!sessionId || !(await store.checkouts.bySecretHash(hashSecret(sessionId)))) throw alreadyRedeemed();
  }
  if (stateOfGift(gift, policy) === 'void')
    throw new Refusal('gift_void', 'The payment for this gift was taken back.');
  return { gift, order };
}

function handOver(
  { store }: Billing,
  gift: Gift,
  order: Checkout,
  { email, recipient }: Redemption,
  sessionId: string,
): Promise<void> {
  const { psp, reference } = gift;
  const now = Date.now();
  return store.transaction(async (records) => {
    const { gifts, members, checkouts } = records;
    const known = recipient && (await members.get(recipient.memberId));
    const sentTo = order.gift?.recipient;
    const address = (recipient && addressKnownTo(recipient, known)) ?? email;
    if (order.gift?.transferable === false && address?.toLowerCase() !== sentTo?.toLowerCase()) {
      throw new Refusal(
        'gift_not_transferable',
        'This gift can only be redeemed with the address that it was sent to.',
      );
    }
    if (!(await gifts.markRedeemed(gift.checkoutId, now))) throw alreadyRedeemed();
    await checkouts.forgetGiftWishes(order.id);
    const taker = { known, isSignedIn: recipient?.signedInAt !== undefined, email: email ?? sentTo };
    // No customer: the buyer's payment method and billing are never the recipient's.
    const fields = { psp, reference, customer: null, facts: withTerm(gift.facts, order.term, now) };
    const { holder, membership } = await createMembership(records, taker, fields, now);
    await checkouts.create({
      id: randomUUID(),
      secretHash: hashSecret(sessionId),
      state: 'fulfilled',
      psp,
      offerId: order.offerId,
      memberId: holder.id,
      signedInAt: recipient?.signedInAt,
      membershipId: membership.id,
      tokenGeneration: holder.tokenGeneration,
      collectUntil: recipient?.isDelegate ? NEVER_COLLECTABLE : now + UNCOLLECTED_FOR,
      createdAt: now,
      expiresAt: now,
    });
    await announcePurchase(records, membership.id, holder.id);
  });
}

function alreadyRedeemed(): Refusal {
  return new Refusal(
    'gift_redeemed',
    'This gift has already been redeemed. If that was you, look for your feed in your mail.',
  );
}
