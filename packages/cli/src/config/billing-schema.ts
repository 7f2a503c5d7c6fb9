import { PRORATIONS, REVOCATION_POLICIES } from '@open-membership/core';
import { z } from 'zod';
import { groupConfig } from '../groups/config.ts';
import { lightning, value } from './lightning-schema.ts';
import {
  duration,
  flag,
  id,
  matching,
  oneOrMore,
  percentage,
  period,
  price,
  text,
  webUrl,
  wholeNumber,
} from './values.ts';

// The config's keys for what is sold, and through whom.

const feature = z.strictObject({
  id: id.describe('Its id, such as transcripts.'),
  name: text.describe('What members see it called.'),
});

const tier = z.strictObject({
  id: id.describe('Its id, such as paid. Keep it for good: memberships are stored by it.'),
  name: text.describe('What members see it called, such as Supporter.'),
  free: flag
    .optional()
    .describe('true lets anyone join it with an email address. Every other tier includes it.'),
  features: oneOrMore(id).optional().describe('The ids of its features.'),
  includes: oneOrMore(id).optional().describe('Other tiers whose items and features its members get too.'),
  products: z
    .strictObject({
      stripe: oneOrMore(text).optional().describe('Ids of products or prices.'),
      mollie: oneOrMore(text)
        .optional()
        .describe('Descriptions of subscriptions, or prices such as EUR 5.00 P1M.'),
    })
    .optional()
    .describe('What else stands for this tier at your providers, such as what you sold before.'),
});

const offer = z.strictObject({
  id: id.describe('Its id, such as paid-monthly.'),
  tier: id.describe('The id of the tier that it sells.'),
  group: id.optional().describe('The id of the group that it is sold to. Without one it is for one person.'),
  per_seat: flag
    .optional()
    .describe('true makes the price that of one seat, and lets the buyer say how many.'),
  price: oneOrMore(price).describe(
    'Such as USD 8.00, or one for each currency. It must equal the price at Stripe.',
  ),
  period: period.describe('monthly, yearly, lifetime, or a duration such as P3M.'),
  renews: flag.optional().describe('false sells one period, paid once.'),
  trial_days: wholeNumber(1, 730).optional().describe('Free days before the first charge.'),
  proration: z.enum(PRORATIONS).optional().describe('What a member pays who changes to this offer.'),
  gift: flag.optional().describe('Whether one period of it can be bought as a gift.'),
  gift_transferable: flag.optional().describe('false lets only the address named by the buyer redeem it.'),
  tax_inclusive: flag.optional().describe('Whether the price includes sales tax.'),
  tax_jurisdiction: text
    .regex(/^([A-Z]{2}|multi)$/, 'must be a country code such as NL, or multi.')
    .optional()
    .describe('The country code for which that holds, or multi.'),
  checkout: z
    .strictObject({
      stripe: matching(/^\S+$/, 'the id of a Stripe price')
        .optional()
        .describe('The id of the Stripe price, such as price_123.'),
      mollie: flag.optional().describe('true sells it through Mollie.'),
      custom: webUrl.optional().describe('Its page in your own shop. {checkout_id} in the URL is filled in.'),
    })
    .describe('Who sells it, such as { stripe: price_123 } or { mollie: true }.'),
});

export const stripe = z.strictObject({
  secret_key: matching(
    /^[sr]k_(test|live)_\S+$/,
    'a Stripe secret key, which starts with sk_ or rk_',
  ).describe('The secret key, best given as an environment variable.'),
  webhook_secret: matching(/^whsec_\S+$/, 'a signing secret, which starts with whsec_').describe(
    "The webhook endpoint's signing secret, best given as an environment variable.",
  ),
  account: text.optional().describe('The account id, such as acct_123, to state in the feed.'),
  tax: flag.optional().describe('Lets Stripe Tax work out sales tax.'),
  promotion_codes: flag.optional().describe('Lets buyers enter your promotion codes.'),
  entitlements: flag
    .optional()
    .describe('Gives members the features that Stripe Entitlements lists for them.'),
  api_url: webUrl.optional().describe("Stands in for Stripe's API, as a gateway or a test double does."),
});

export const mollie = z.strictObject({
  api_key: matching(/^(test|live)_\w+$/, 'a Mollie API key, which starts with test_ or live_').describe(
    'The API key, best given as an environment variable.',
  ),
  webhook_secret: text
    .optional()
    .describe('The signing secret of a next-generation webhook, if you add one.'),
  account: text.optional().describe('The profile id, such as pfl_123, to state in the feed.'),
});

const custom = z.strictObject({
  secret: matching(
    /^whsec_(?=.{32})([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?$/,
    'whsec_ followed by the output of `openssl rand -base64 32`',
  ).describe('The secret with which your shop signs its calls.'),
});

export const billingKeys = {
  tiers: z
    .array(tier)
    .default([])
    .describe('The kinds of membership, such as [{ id: paid, name: Supporter }]. Ghost brings its own.'),
  features: z.array(feature).default([]).describe('What tiers can include.'),
  groups: z.array(groupConfig).default([]).describe('Plans that several people share.'),
  offers: z.array(offer).default([]).describe('What is on sale.'),
  payments: z
    .strictObject({
      stripe: stripe.optional(),
      mollie: mollie.optional(),
      custom: custom.optional(),
      lightning: lightning.optional(),
      reconcile_every: duration.prefault('12 hours').describe('How often to look for what webhooks missed.'),
    })
    .prefault({})
    .describe('Your own payment accounts.'),
  value: value.optional().describe('Who is paid when listeners and readers choose to send money.'),
  seller: z
    .strictObject({
      details: text.optional().describe('Your legal name and postal address.'),
      tax_id: text.optional().describe('Your VAT or other tax number.'),
      tax_rate: percentage.optional().describe('The sales tax that prices include, such as 21%.'),
    })
    .prefault({})
    .describe('What the receipts that we send say of you.'),
  revocation: z
    .strictObject({
      policy: z
        .enum(REVOCATION_POLICIES)
        .default('prospective-only')
        .describe('What a refund or chargeback takes back.'),
      grace_hours: wholeNumber(0, 8760)
        .prefault('0')
        .describe('How long earlier items stay readable after the end.'),
      retry_days: wholeNumber(1, 60)
        .prefault('3')
        .describe('How long access lasts while a renewal is being collected.'),
    })
    .prefault({})
    .describe('What happens when a membership ends.'),
};
