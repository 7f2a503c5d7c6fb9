import { z } from 'zod';
import { webUrl } from '../urls.ts';
import * as words from '../vocabulary.ts';

const url = z.string().refine((text) => webUrl(text) !== undefined, 'expected a whole http or https URL');
const id = z.string().min(1);
const urls = <Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, url.optional()]));
const price = z.object({
  amount: z.union([z.string().regex(/^\d+(\.\d+)?$/), z.number().nonnegative()]),
  currency: id,
  tax_inclusive: z.boolean().optional(),
});
const checkout = z.object({ psp: z.enum(words.PSPS) });
const offer = z.object({
  id,
  tier: id.optional(),
  price: price.optional(),
  prices: z.array(price).optional(),
  checkout: checkout.optional(),
  checkouts: z.array(checkout).optional(),
});
const psp = z.object({
  id: z.enum(words.PSPS),
  account: z.string().optional(),
  entitlements_source: z
    .enum(['stripe-native', 'derived-from-subscription-status', 'value-for-value', 'custom'])
    .optional(),
});
const group = z.object({
  id,
  kind: z.enum(words.GROUP_KINDS).optional(),
  seats: z.int().positive().optional(),
  admin: z.enum(words.GROUP_ADMINS).optional(),
  ...urls('scim_endpoint'),
});
const aggregator = z.object({
  provider: url,
  trust: z.object({ did: z.string().startsWith('did:').optional(), ...urls('jwks_uri') }).optional(),
});

const OPTIONAL_PARTS = z.object({
  errata: z.array(z.string()),
  publisher_name: z.string(),
  feed_urls: z.array(url),
  authorization_servers: z.array(url),
  ...urls('token_endpoint', 'signup_url'),
  payments: z.object({
    ...urls('checkout_endpoint', 'status_endpoint', 'manage_endpoint', 'offers_catalog'),
    supported_psps: z.array(psp).optional(),
  }),
  tiers: z.array(z.object({ id, label: z.string().optional(), features: z.array(id).optional() })),
  features: z.array(z.object({ id, label: z.string().optional() })),
  psps: z.array(psp),
  offers: z.array(offer),
  // The published schema spells `groups` and `pseudonymous` otherwise, and a publisher may have followed it.
  groups: z.union([z.array(group), z.object(urls('scim_endpoint'))], 'expected a list of valid groups'),
  privacy: z.object({
    level: z.enum([...words.PRIVACY_LEVELS, 'pseudonymous-supported']).optional(),
    supported_presentations: z.array(z.enum(['full', 'selective-disclosure'])).optional(),
  }),
  revocation: z.object({ policy: z.enum(words.POLICIES), grace_hours: z.int().nonnegative().optional() }),
  gifts: z.object({ supported: z.boolean().optional(), ...urls('redeemable_via') }),
  bundles: z.object({
    is_aggregator: z.boolean().optional(),
    bundled_from: z.array(aggregator).optional(),
    bundles: z.array(z.object({ id, audience: z.array(url).optional() })).optional(),
  }),
  verifiable_credentials: z.object({
    ...urls('profile', 'selective_disclosure_profile', 'presentation_endpoint', 'issuance_endpoint'),
    cryptosuite: z.string().optional(),
    accepted_issuers: z.array(id).optional(),
  }),
  sharing_policy: z.object({
    enforcement: z.enum(words.ENFORCEMENTS).optional(),
    detection: z.enum(words.DETECTIONS).optional(),
    max_devices: z.int().positive().optional(),
    ...urls('rotate_device_endpoint'),
  }),
});

/** From the prose of 0.1 to 0.4, which outranks the published schema. Only `endpoints` forbids other keys. */
const DOCUMENT = OPTIONAL_PARTS.partial().extend({
  spec_version: z.string().regex(/^\d+(\.\d+){1,2}$/, 'expected a version such as "0.4"'),
  provider: url,
  auth_methods: z.array(z.enum(words.AUTH_METHODS)).min(1),
  endpoints: z.strictObject(urls('token', 'checkout', 'entitlements', 'portal', 'revocation')),
});

export function shapeFaults(json: unknown): string[] {
  const issues = DOCUMENT.safeParse(json).error?.issues ?? [];
  return issues.map(({ path, message }) => `${path.join('.')}: ${message.replace(/^Invalid \w+: /, '')}.`);
}
