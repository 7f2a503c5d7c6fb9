import { AUTH_METHODS, asList, isJsonObject, PRIVACY_LEVELS } from '@open-membership/core';
import { z } from 'zod';

// Only `provider` must be right. A part that cannot be read counts as absent.

const webUrl = z.url({ protocol: /^https?$/ });
const url = webUrl.optional().catch(undefined);
const text = z.string().optional().catch(undefined);

function listOf<Shape extends z.ZodType>(shape: Shape): z.ZodType<z.output<Shape>[]> {
  return z
    .unknown()
    .optional()
    .transform((value) => asList(value).flatMap((each) => shape.safeParse(each).data ?? []));
}

function section<Fields extends z.ZodRawShape>(fields: Fields): z.ZodType<z.output<z.ZodObject<Fields>>> {
  return z.preprocess((value) => (isJsonObject(value) ? value : {}), z.object(fields));
}

const anchor = z.object({ did: text, jwks_uri: url });
const bundle = z.object({
  id: z.string(),
  audience: z.preprocess((value) => (typeof value === 'string' ? value.split(/\s+/) : value), listOf(webUrl)),
});

const privacy = z
  .preprocess((value) => {
    const level = isJsonObject(value) ? value.level : value;
    return level === 'pseudonymous-supported' ? 'pseudonymous' : level;
  }, z.enum(PRIVACY_LEVELS).optional())
  .catch(undefined);

export const discoveryShape = z.object({
  provider: webUrl,
  publisher_name: text,
  feed_urls: listOf(webUrl),
  auth_methods: listOf(z.enum(AUTH_METHODS)),
  token_endpoint: url,
  jwks_uri: url,
  signup_url: url,
  authorization_servers: listOf(webUrl),
  endpoints: section({ token: url, checkout: url, entitlements: url, portal: url, revocation: url }),
  payments: section({ checkout_endpoint: url, status_endpoint: url, manage_endpoint: url }),
  revocation: section({ policy: text, grace_hours: z.coerce.number().optional().catch(undefined) }),
  privacy,
  offers: listOf(z.object({ id: z.string(), renews: z.boolean().optional() })),
  sharing_policy: section({ max_devices: z.coerce.number().optional().catch(undefined) }),
  gifts: section({ redeemable_via: url }),
  // 0.4 §3.5 makes it a list, and §9 an object.
  bundles: z.preprocess(
    (value) => (Array.isArray(value) ? { bundles: value } : value),
    section({
      bundles: listOf(bundle),
      bundled_from: listOf(z.object({ provider: webUrl, trust: listOf(anchor) })),
    }),
  ),
  verifiable_credentials: section({
    cryptosuite: text,
    selective_disclosure_profile: text,
    issuer: text,
    accepted_issuers: listOf(z.string()),
    issuance_formats: listOf(z.string()),
    issuance_endpoint: url,
    challenge_endpoint: url,
    presentation_endpoint: url,
  }),
});
