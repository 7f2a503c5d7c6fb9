import { type Check, Failed } from '../../check.ts';
import type { Context } from '../../context.ts';
import { textAt } from '../../json.ts';
import { entitlementOf } from '../../scenarios/checkout.ts';
import {
  expectNoChange,
  expectState,
  type Membership,
  newMembership,
  seenAt,
} from '../../scenarios/membership.ts';
import { play } from '../../scenarios/sandbox.ts';
import { firstPurchase, throughEachProvider } from '../../scenarios/shop.ts';
import { stateAfter } from '../../scenarios/states.ts';

export const LIFECYCLE = { category: 'lifecycle', level: 5, section: '0.4 B.1', needs: 'sandbox' } as const;

export const activation: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.activation',
  title: 'A payment makes the entitlement active within 60 seconds, for the tier that was bought',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const { tier, offer, milliseconds } = await firstPurchase(context, psp);
      if (offer.tier !== undefined && tier !== offer.tier)
        throw new Failed(`"${offer.id}" sells the tier "${offer.tier}", but gives "${tier}".`);
      return `Active after ${(milliseconds / 1000).toFixed(1)} seconds.`;
    }),
};

export const renewal: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.renewal',
  title: 'A renewal keeps the membership going, at the same feed URL',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp);
      await expectNoChange(context, membership, 'a renewal', () => play(context, membership, 'renew'));
      await expectSameFeedUrl(context, membership, 'a renewal');
      return `It goes on. ${seenAt(membership)}`;
    }),
};

export const cancellation: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.cancellation',
  title: 'A subscription that is ended at the provider ends here, with the declared grace',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp);
      const cancel = (): Promise<void> => play(context, membership, 'cancel');
      // Mollie cannot end a subscription now: cancelling only stops its next payment.
      if (psp === 'mollie') {
        await expectNoChange(context, membership, 'a cancellation within the paid period', cancel);
        return `It keeps its paid period. ${seenAt(membership)}`;
      }
      const state = stateAfter('cancellation', membership.publisher.feed);
      await cancel();
      await expectState(context, membership, state, 'the subscription was ended');
      return `It is ${state}. ${seenAt(membership)}`;
    }),
};

export const duplicateWebhooks: Check = {
  ...LIFECYCLE,
  id: 'lifecycle.duplicate-webhooks',
  title: 'A payment whose webhooks arrive twice makes one membership',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const membership = await newMembership(context, psp, { webhooks: 'twice' });
      await expectSameFeedUrl(context, membership, 'repeated webhooks');
      // A second copy of the membership would outlive this.
      await play(context, membership, 'refund');
      const state = stateAfter('full refund', membership.publisher.feed);
      await expectState(context, membership, state, 'the one refund of a payment that was announced twice');
      return `It is active, and one refund ends all of it. ${seenAt(membership)}`;
    }),
};

async function expectSameFeedUrl(context: Context, membership: Membership, event: string): Promise<void> {
  const before = membership.keys.find(({ kind }) => kind === 'feed URL')?.feedUrl;
  const now = textAt((await entitlementOf(context, membership)).json, 'feed_url');
  if (before && now && now !== before) throw new Failed(`After ${event}, the member has another feed URL.`);
}
