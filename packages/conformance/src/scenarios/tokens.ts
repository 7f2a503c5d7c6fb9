import { decodeJwt, type JWTPayload } from 'jose';
import type { Context } from '../context.ts';
import type { Reply } from '../http/client.ts';
import { type JsonObject, textAt } from '../json.ts';
import { isSameUrl } from '../urls.ts';
import { createProver, dpopKey, type Prover } from './dpop.ts';
import { bearerKey, type Key, sendPlainly } from './keys.ts';
import { endpointOf, type Publisher } from './publisher.ts';

const LONGEST_LIFE = 3600;
/** For a token without `iat`, whose life is measured by our clock. */
const CLOCK_SLACK = 60;

export interface TokenAnswer {
  reply: Reply;
  /** Present where a token was given. */
  key?: Key;
}

export function tokenEndpointOf(publisher: Publisher): string {
  const { feed, discovery } = publisher;
  return endpointOf(publisher, 'token endpoint', feed.tokenEndpoint ?? discovery.endpoints.token);
}

export function tokenIn(json: JsonObject): string | undefined {
  return textAt(json, 'access_token') ?? textAt(json, 'token');
}

export function takesOnlyDpop({ feed: { authMethods } }: Publisher): boolean {
  return authMethods.includes('dpop') && !authMethods.includes('bearer');
}

/** The token is bound to `prover`, or to a new one where the publisher gives no other kind. */
export async function askForToken(
  context: Context,
  publisher: Publisher,
  url: string,
  json: JsonObject,
  prover?: Prover,
): Promise<TokenAnswer> {
  const binding = prover ?? (takesOnlyDpop(publisher) ? await createProver() : undefined);
  const reply = await (binding?.send ?? sendPlainly)(context, url, { json });
  const token = reply.ok ? tokenIn(reply.json) : undefined;
  if (token === undefined) return { reply };
  return { reply, key: binding ? dpopKey(publisher, token, binding) : bearerKey(publisher, token) };
}

/** Undefined for a token that is no JWT. */
export function claimsOf(token: string | undefined): JWTPayload | undefined {
  try {
    return decodeJwt(token ?? '');
  } catch {
    return undefined;
  }
}

/** A token lasts an hour at most, and has its publisher as its only audience. */
export function scopeFaults({ aud, exp, iat }: JWTPayload, { provider }: Publisher): string[] {
  const faults: string[] = [];
  const audience = [aud ?? []].flat();
  if (audience.length === 0 || !audience.every((each) => isSameUrl(each, provider)))
    faults.push(`The token's audience is ${audience.join(' and ') || 'missing'}, not ${provider} alone.`);
  if (typeof exp !== 'number') return [...faults, 'The token never expires.'];
  const life = exp - (typeof iat === 'number' ? iat : Date.now() / 1000 + CLOCK_SLACK);
  if (life > LONGEST_LIFE)
    faults.push(`The token lasts ${Math.ceil(life / 60)} minutes, which is over an hour.`);
  return faults;
}

/** The status, with the publisher's own code for it. */
export function answerIn({ status, json }: Reply): string {
  const code = textAt(json, 'error');
  return code === undefined ? String(status) : `${status} (${code.slice(0, 60)})`;
}
