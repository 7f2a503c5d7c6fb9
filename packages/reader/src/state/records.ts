import { z } from 'zod';

// Memberships are kept as the records of Portability 1.0, unknown fields included, so that a move loses nothing.

const url = z.url({ protocol: /^https?$/ });
const time = z.string();
const jwk = z.looseObject({ kty: z.string() });
const securedCredential = z.record(z.string(), z.unknown());

const tokens = {
  access_token: z.string().optional(),
  refresh_token: z.string().optional(),
  expires_at: time.optional(),
  token_endpoint: url.optional(),
};

const vc = z.looseObject({
  type: z.literal('OM-VC'),
  profile: z.string().optional(),
  credential_jsonld: securedCredential,
  holder_key_jwk: jwk,
  status_list_url: z.string().optional(),
});

const pseudonymousVc = z.looseObject({
  type: z.literal('OM-VC-SD'),
  profile: z.string().optional(),
  credential_jsonld: securedCredential,
  holder_secret_jwk: jwk,
  per_publisher_pseudonyms: z.record(z.string(), z.string()).optional(),
});

const credential = z.discriminatedUnion('type', [
  z.looseObject({ type: z.literal('bearer_token'), ...tokens }),
  z.looseObject({
    type: z.literal('dpop_bound_token'),
    ...tokens,
    dpop_private_key_jwk: jwk,
    dpop_public_key_thumbprint: z.string().optional(),
  }),
  vc,
  pseudonymousVc,
]);

export const membershipShape = z.looseObject({
  provider: url,
  discovery: url,
  /** With `url-token` it is the secret. */
  feed_url: url,
  auth_method: z.enum(['url-token', 'http-basic', 'bearer', 'dpop', 'vc-presentation']),
  privacy_mode: z.string().optional(),
  added_at: time,
  updated_at: time,
  entitlements: z
    .looseObject({
      tiers: z.array(z.string()).optional(),
      features: z.array(z.string()).optional(),
      valid_until: time.optional(),
    })
    .optional(),
  credential: credential.optional(),
});

export const bundleShape = z.looseObject({
  aggregator: url,
  bundle_id: z.string(),
  audience: z.array(url),
  credential: z.discriminatedUnion('type', [vc, pseudonymousVc]),
  added_at: time,
  updated_at: time,
});

export const giftShape = z.looseObject({
  redemption_url: url,
  redemption_token: z.string().min(1),
  offer_reference: z.string().optional(),
  gift_message: z.string().optional(),
  received_at: time.optional(),
  expires_at: time.optional(),
});

export type MembershipRecord = z.infer<typeof membershipShape>;
export type BundleRecord = z.infer<typeof bundleShape>;
export type GiftRecord = z.infer<typeof giftShape>;
