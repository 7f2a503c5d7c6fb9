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
  /** Ours. OAuth ties a refresh token to it. */
  client_id: z.string().optional(),
  /** Ours. A paid checkout, until it has yielded a refresh token. */
  session_id: z.string().optional(),
};

const bearerTokens = z.looseObject({ type: z.literal('bearer_token'), ...tokens });
const boundTokens = z.looseObject({
  type: z.literal('dpop_bound_token'),
  ...tokens,
  dpop_private_key_jwk: jwk,
  dpop_public_key_thumbprint: z.string().optional(),
});

const signed = {
  profile: z.string().optional(),
  credential_jsonld: securedCredential,
  /** Ours. When to ask for the next one. */
  renew_at: time.optional(),
};

const vc = z.looseObject({
  type: z.literal('OM-VC'),
  ...signed,
  holder_key_jwk: jwk,
  status_list_url: z.string().optional(),
});

const pseudonymousVc = z.looseObject({
  type: z.literal('OM-VC-SD'),
  ...signed,
  holder_secret_jwk: jwk,
  per_publisher_pseudonyms: z.record(z.string(), z.string()).optional(),
});

const anyTokens = z.discriminatedUnion('type', [bearerTokens, boundTokens]);
const anyVc = z.discriminatedUnion('type', [vc, pseudonymousVc]);

/** Our additions to both kinds of record. A file that has one of these secrets must be encrypted. */
const secretExtensions = {
  /** For billing and for renewing a credential, where something else does the reading. */
  account: anyTokens.optional(),
  /** The other kind than `credential`, since a bundle's publishers may differ in which they take. */
  second_credential: anyVc.optional(),
  /** A pseudonym's secret while no credential goes with it. The issuer may have tied the membership to it. */
  spare_secret_jwk: jwk.optional(),
};

export const METHODS = ['pseudonym', 'credential', 'dpop', 'bearer', 'http-basic', 'url-token'] as const;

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
      groups: z.array(z.string()).optional(),
      valid_until: time.optional(),
    })
    .optional(),
  credential: z.discriminatedUnion('type', [bearerTokens, boundTokens, vc, pseudonymousVc]).optional(),
  ...secretExtensions,
  /** Ours, and a secret too. Portability 1.0 has no shape for `http-basic`. */
  basic: z.looseObject({ user: z.string(), password: z.string() }).optional(),
  /** Ours. The member's feed URL, where another method does the reading. */
  private_feed_url: url.optional(),
  /** Ours. A method that is still to be set up. */
  wanted_method: z.enum(METHODS).optional(),
});

export const bundleShape = z.looseObject({
  aggregator: url,
  bundle_id: z.string(),
  audience: z.array(url),
  credential: anyVc,
  ...secretExtensions,
  /** Ours. The aggregator's discovery document. */
  discovery: url.optional(),
  added_at: time,
  updated_at: time,
});

export const giftShape = z.looseObject({
  redemption_url: url,
  redemption_token: z.string().min(1),
  /** Ours. Whose gift the subscriber said it is. */
  provider: url.optional(),
  offer_reference: z.string().optional(),
  gift_message: z.string().optional(),
  received_at: time.optional(),
  expires_at: time.optional(),
});

export type MembershipRecord = z.infer<typeof membershipShape>;
export type BundleRecord = z.infer<typeof bundleShape>;
export type GiftRecord = z.infer<typeof giftShape>;
export type Method = (typeof METHODS)[number];
export type Tokens = z.infer<typeof anyTokens>;
export type HeldCredential = z.infer<typeof anyVc>;
export type StoredKey = z.infer<typeof jwk>;

/** A token that a credential bought at one publisher. It is never exported: the next reader buys its own. */
export const passShape = z.looseObject({
  provider: url,
  issuer: url,
  /** A digest of the key or secret behind it. */
  holder: z.string(),
  tokens: anyTokens,
  renew_at: time.optional(),
});

export type Pass = z.infer<typeof passShape>;
