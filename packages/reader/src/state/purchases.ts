import { z } from 'zod';
import { METHODS } from './records.ts';

export const basicShape = z.object({ user: z.string(), password: z.string() });

/** What was bought with this reader, from which it estimates a change of plan. */
export const planShape = z.looseObject({
  provider: z.url(),
  offer: z.string(),
  psp: z.string(),
  currency: z.string(),
  seats: z.number().optional(),
  started_at: z.string(),
});

export const pendingCheckoutShape = z.looseObject({
  id: z.string(),
  /** Enough to follow it again, should it be removed meanwhile. */
  feed: z.object({ name: z.string(), url: z.url(), basic: basicShape.optional() }),
  url: z.url(),
  status_endpoint: z.url(),
  /** A secret: it collects what was bought. */
  session_id: z.string(),
  method: z.enum(METHODS).optional(),
  /** Equal for two orders of the same thing at the same price. */
  order_digest: z.string().optional(),
  is_gift: z.boolean(),
  plan: planShape,
});

export type PendingCheckout = z.infer<typeof pendingCheckoutShape>;
