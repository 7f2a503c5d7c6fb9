import { z } from 'zod';
import { checkParams } from './errors.ts';
import { flag } from './write.ts';

const oldParams = z.looseObject({
  payment_method_types: z.tuple([z.literal('card')]).optional(),
  managed_payments: z.strictObject({ enabled: z.literal('false') }).optional(),
  subscription_data: z
    .looseObject({
      items: z.tuple([z.strictObject({ plan: z.string() })]).optional(),
      // No price here has a trial of its own, so this changes nothing.
      trial_from_plan: flag.optional(),
    })
    .optional(),
});

/** The parameters of a checkout in the old API version, as the present one has them. */
export function fromOldCheckout(body: unknown): object {
  const { payment_method_types, managed_payments, subscription_data, ...params } = checkParams(
    oldParams,
    body,
  );
  if (!subscription_data) return params;
  const { items, trial_from_plan, ...subscription } = subscription_data;
  const implied = items && { mode: 'subscription', line_items: [{ price: items[0].plan, quantity: '1' }] };
  return { ...implied, ...params, subscription_data: subscription };
}
