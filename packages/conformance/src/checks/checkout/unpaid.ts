import { type Check, Failed } from '../../check.ts';
import type { Context } from '../../context.ts';
import { type Checkout, entitlementOf, startCheckout } from '../../scenarios/checkout.ts';
import { playAndSettle } from '../../scenarios/membership.ts';
import { play } from '../../scenarios/sandbox.ts';
import { throughEachProvider, workingCheckout, workingPurchase } from '../../scenarios/shop.ts';
import { askForToken, tokenEndpointOf } from '../../scenarios/tokens.ts';
import { CHECKOUT } from './session.ts';

export const pending: Check = {
  ...CHECKOUT,
  id: 'checkout.pending',
  title: 'A checkout that is not paid grants nothing',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const unpaid = await workingCheckout(context, psp);
      await workingPurchase(context, psp);
      await expectNothing(context, unpaid, 'An unpaid checkout');
      return 'It grants nothing, while a later one that was paid is active.';
    }),
};

export const declined: Check = {
  ...CHECKOUT,
  id: 'checkout.declined',
  title: 'A payment that fails grants nothing',
  run: (context) =>
    throughEachProvider(context, async (psp) => {
      const checkout = await startCheckout(context, await workingPurchase(context, psp));
      await playAndSettle(context, checkout, () => play(context, checkout, 'decline'));
      await expectNothing(context, checkout, 'A declined checkout');
      return 'It grants nothing.';
    }),
};

async function expectNothing(context: Context, checkout: Checkout, what: string): Promise<void> {
  const { isActive, hasCredentials } = await entitlementOf(context, checkout);
  if (isActive) throw new Failed(`${what} is active.`);
  if (hasCredentials || (await getsToken(context, checkout)))
    throw new Failed(`${what} hands out credentials.`);
}

export async function getsToken(context: Context, { publisher, sessionId }: Checkout): Promise<boolean> {
  if (publisher.feed.tokenEndpoint === undefined) return false;
  const { key } = await askForToken(context, publisher, tokenEndpointOf(publisher), {
    session_id: sessionId,
  });
  return key !== undefined;
}
