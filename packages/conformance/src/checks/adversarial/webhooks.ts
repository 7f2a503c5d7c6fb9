import { type Check, Failed } from '../../check.ts';
import { entitlementOf, startCheckout } from '../../scenarios/checkout.ts';
import { expectState, newMembership, seenAt } from '../../scenarios/membership.ts';
import { play } from '../../scenarios/sandbox.ts';
import { throughEachProvider, workingPurchase } from '../../scenarios/shop.ts';
import { allowedTime, poll } from '../../scenarios/waiting.ts';
import { getsToken } from '../checkout/unpaid.ts';
import { takeMoneyBack } from '../revocation/money-back.ts';
import { ADVERSARIAL } from './credentials.ts';

const WEBHOOKS = { ...ADVERSARIAL, level: 5, needs: 'sandbox' } as const;

export const reversedWebhooks: Check = {
  ...WEBHOOKS,
  id: 'adversarial.webhooks-reversed',
  title: 'Webhooks that arrive in reverse order lead to the same entitlement',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp, { webhooks: 'reverse' });
      const state = await takeMoneyBack(context, membership, 'full refund', { webhooks: 'reverse' });
      return `It is active after the payment, and ${state} after the refund. ${seenAt(membership)}`;
    }),
};

export const refundFirst: Check = {
  ...WEBHOOKS,
  id: 'adversarial.refund-before-purchase',
  title: 'A refund that arrives before any word of its subscription leaves nobody entitled',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const checkout = await startCheckout(context, await workingPurchase(context, psp));
      await play(context, checkout, 'pay', { webhooks: 'drop' });
      await play(context, checkout, 'refund');
      // Pending proves nothing yet: the publisher may still hear of the payment, and forget the refund.
      const { isActive, isPending, hasCredentials } = await poll(
        context,
        () => entitlementOf(context, checkout),
        (seen) => !seen.isActive && !seen.isPending,
      );
      if (isActive) throw new Failed(`${allowedTime(context)} after its refund, the purchase is active.`);
      if (hasCredentials || (await getsToken(context, checkout)))
        throw new Failed('The refunded purchase is not active, but hands out credentials.');
      return isPending
        ? `It grants nothing for ${allowedTime(context)}.`
        : 'It has ended, and grants nothing.';
    }),
};

export const repeatedWebhooks: Check = {
  ...WEBHOOKS,
  id: 'adversarial.webhooks-repeated',
  title: 'A chargeback that is announced twice counts once',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp);
      const state = await takeMoneyBack(context, membership, 'chargeback', { webhooks: 'twice' });
      await play(context, membership, 'win');
      await expectState(context, membership, 'restored', 'winning a dispute that was announced twice');
      return `It is ${state}, and winning once restores it. ${seenAt(membership)}`;
    }),
};
