import type { CheckoutRequest } from '@open-membership/payments';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { email, parseInput, text, webOrAppUrl, wholeNumber } from '../http/input.ts';

const checkoutRequest = z.object({
  offer_id: text,
  psp: text.optional(),
  price_id: text.optional(),
  currency: text.optional(),
  return_url: webOrAppUrl.transform((url) => new URL(url).href).optional(),
  customer_email: email.optional(),
  customer_hint: z.object({ email: z.union([email, z.literal('')]).nullish() }).optional(),
  correlation_id: text.optional(),
  seats: wholeNumber.optional(),
  as_gift: z.union([z.boolean(), z.stringbool()], 'must be true or false').optional(),
  gift_recipient_email: email.optional(),
  gift_message: z
    .string()
    .transform((message) =>
      message
        .replace(/\r\n?/g, '\n')
        .replace(/[^\P{Cc}\n]/gu, ' ')
        .trim(),
    )
    .pipe(z.string().max(1000, 'must be 1,000 characters at most'))
    .optional(),
});

export function parseCheckoutRequest(body: unknown): CheckoutRequest {
  const input = parseInput(checkoutRequest, body);
  if (input.gift_recipient_email !== undefined && !input.as_gift) {
    throw new HttpError('invalid_request', 'as_gift: must be true where there is a gift_recipient_email');
  }
  return {
    offerId: input.offer_id,
    psp: input.psp,
    priceId: input.price_id,
    currency: input.currency,
    seats: input.seats,
    returnUrl: input.return_url,
    email: input.customer_hint?.email || input.customer_email,
    correlationId: input.correlation_id,
    gift: input.as_gift
      ? { recipient: input.gift_recipient_email, message: input.gift_message || undefined }
      : undefined,
  };
}
