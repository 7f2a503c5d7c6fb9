import { DAY, formatInstant, type Instant, parseInstant, SECOND } from '@open-membership/core';
import type { RequestOptions } from '@open-membership/outbound';
import { z } from 'zod';
import type { ReaderContext } from '../context.ts';
import { readJson } from '../publisher/http.ts';
import { requireEncryption } from '../publisher/origins.ts';
import type { StoredKey, Tokens } from '../state/records.ts';
import { type Authority, sendAs } from './authorized.ts';
import { thumbprintOf } from './dpop.ts';

/** So that a token does not run out on its way. */
const MARGIN = 30 * SECOND;
const LONGEST_LIFE = 400 * DAY;

/** What can stand in a header. */
export const tokenText = z.string().regex(/^[\x21-\x7e]+$/);

const tokenAnswer = z.preprocess(
  (answer) => ({ access_token: Object(answer).token, ...Object(answer) }),
  z.object({
    access_token: tokenText,
    token_type: z.string().catch(''),
    refresh_token: z.string().min(1).optional().catch(undefined),
    expires_in: z.coerce.number().positive().optional().catch(undefined),
  }),
);

export function expiryAfter(seconds: number | undefined, now: Instant): string | undefined {
  return seconds ? formatInstant(now + Math.min(seconds * SECOND, LONGEST_LIFE)) : undefined;
}

/** The tokens are bound to `key` if the server says that it has bound them. */
export async function requestTokens(
  context: ReaderContext,
  endpoint: string,
  options: RequestOptions,
  key?: StoredKey,
): Promise<Tokens> {
  requireEncryption(new URL(endpoint));
  const answer = await sendAs(context, endpoint, async () => ({ key }), endpoint, options);
  const { access_token, token_type, refresh_token, expires_in } = await readJson(answer, tokenAnswer);
  const tokens = {
    access_token,
    expires_at: expiryAfter(expires_in, context.now()),
    ...(refresh_token !== undefined && { refresh_token }),
  };
  if (!key || token_type.toLowerCase() !== 'dpop') return { type: 'bearer_token', ...tokens };
  const dpop_public_key_thumbprint = await thumbprintOf(key);
  return { type: 'dpop_bound_token', ...tokens, dpop_private_key_jwk: key, dpop_public_key_thumbprint };
}

export function keyOf(tokens: Tokens | undefined): StoredKey | undefined {
  return tokens?.type === 'dpop_bound_token' ? tokens.dpop_private_key_jwk : undefined;
}

export function authorityOf(tokens: Tokens): Authority {
  const key = keyOf(tokens);
  return { scheme: key ? 'DPoP' : 'Bearer', token: tokens.access_token, key };
}

/** A time that is not known never comes. */
export function instantOf(time: string | undefined): Instant {
  return parseInstant(time ?? '') ?? Infinity;
}

export function isUsable({ access_token, expires_at }: Tokens, now: Instant, rejected?: string): boolean {
  return (
    tokenText.safeParse(access_token).success &&
    access_token !== rejected &&
    instantOf(expires_at) > now + MARGIN
  );
}
