import { requestJson } from '@open-membership/adapter-cms';
import { messageOf, SECOND } from '@open-membership/core';
import { createLocalJWKSet, decodeJwt, type JSONWebKeySet, jwtVerify } from 'jose';
import { GhostError, type GhostSite } from '../admin-api.ts';

/** Ghost's tokens last ten minutes, but the button posts one the moment that it has it. */
const FRESH_FOR = '2 minutes';
const CLOCKS_MAY_DIFFER_BY = '1 minute';
const PATIENCE = 5 * SECOND;

/** Undefined too for a key under 2,048 bits, as Ghost 5 has, which jose refuses. */
export async function addressOfSession(site: GhostSite, token: string): Promise<string | undefined> {
  const issuer = `${site.url}/members/api`;
  if (issuerOf(token) !== issuer) return undefined;
  const keys = await readKeys(site);
  const verified = await jwtVerify(token, keys, {
    algorithms: ['RS512'],
    audience: issuer,
    maxTokenAge: FRESH_FOR,
    clockTolerance: CLOCKS_MAY_DIFFER_BY,
  }).catch(() => undefined);
  return verified?.payload.sub;
}

function issuerOf(token: string): string | undefined {
  try {
    return decodeJwt(token).iss;
  } catch {
    return undefined;
  }
}

async function readKeys(site: GhostSite): Promise<ReturnType<typeof createLocalJWKSet>> {
  try {
    const url = new URL(`${site.url}/members/.well-known/jwks.json`);
    const { json } = await requestJson(url, { signal: AbortSignal.timeout(PATIENCE) });
    return createLocalJWKSet(json as JSONWebKeySet);
  } catch (error) {
    throw new GhostError(site, `when asked for its members' key, ${messageOf(error)}`);
  }
}
