import { base64url, UnsecuredJWT } from 'jose';
import { type Check, fail, judge, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { textAt } from '../../json.ts';
import { AS_CONTENT, requireReading } from '../../scenarios/content.ts';
import { altered, bearerKey, isRefusal } from '../../scenarios/keys.ts';
import { grantFor, loadBearer, workingMember } from '../../scenarios/member.ts';
import type { Publisher } from '../../scenarios/publisher.ts';
import {
  answerIn,
  askForToken,
  claimsOf,
  scopeFaults,
  takesOnlyDpop,
  tokenEndpointOf,
} from '../../scenarios/tokens.ts';
import { keepDevicePlaces } from './dpop.ts';

/** RFC 6749 §5.2: the endpoint does not know this kind of request, whatever the credential. */
const NOT_UNDERSTOOD = ['unsupported_grant_type', 'invalid_request'];

export const tokenEndpoint: Check = {
  id: 'authentication.token-endpoint',
  category: 'authentication',
  level: 3,
  section: '0.4 B.1',
  title: 'The token endpoint accepts a valid credential, and rejects an invalid one',
  async run(context) {
    const member = await workingMember(context);
    const { publisher } = member;
    const url = tokenEndpointOf(publisher);
    const grant = grantFor(member);
    const [[name, value]] = Object.entries(grant) as [[string, string]];
    if (takesOnlyDpop(publisher)) keepDevicePlaces(context, publisher);
    const { reply, key } = await askForToken(context, publisher, url, grant);
    if (!key && NOT_UNDERSTOOD.includes(textAt(reply.json, 'error') ?? ''))
      return skip(`It takes no ${name}, and OAuth needs a person to sign in.`);
    if (!key) return fail(`A valid ${name} gets ${answerIn(reply)}, and no token.`);
    await requireReading(context, publisher, key);
    const { reply: refused } = await askForToken(context, publisher, url, { [name]: altered(value) });
    return judge(
      isRefusal(refused) ? [] : [`An invalid ${name} gets ${refused.status}, not a refusal.`],
      `A valid ${name} gets a token that reads, and an altered one gets ${refused.status}.`,
    );
  },
};

export const bearerToken: Check = {
  id: 'authentication.bearer-token',
  category: 'authentication',
  level: 3,
  section: '0.4 B.1',
  title: 'A bearer token opens gated items, and an altered one gets 401 with a challenge',
  async run(context) {
    const { publisher, key, token } = await context.shared(loadBearer);
    await requireReading(context, publisher, key);
    const faults: string[] = [];
    const forgeries = forgeriesOf(token);
    for (const [what, forged] of forgeries)
      faults.push(...(await tokenRefusalFaults(context, publisher, forged, what)));
    return judge(faults, `It reads. Refused: ${forgeries.map(([what]) => what).join('; ')}.`);
  },
};

function forgeriesOf(token: string): [what: string, token: string][] {
  const claims = claimsOf(token);
  if (!claims) return [['an altered token', altered(token)]];
  const [header, , signature] = token.split('.');
  const longer = base64url.encode(JSON.stringify({ ...claims, exp: (claims.exp ?? 0) + 1 }));
  return [
    ['a token with an altered signature', altered(token)],
    ['a token with altered claims', `${header}.${longer}.${signature}`],
    ['an unsigned token', new UnsecuredJWT(claims).encode()],
  ];
}

/** For a token that this publisher did not issue. RFC 6750 §3 asks for the challenge. */
export async function tokenRefusalFaults(
  context: Context,
  publisher: Publisher,
  token: string,
  what: string,
): Promise<string[]> {
  const { status, headers } = await bearerKey(publisher, token).send(context, publisher.feedUrl, AS_CONTENT);
  if (status !== 401) return [`The feed answers ${status} to ${what}, not 401.`];
  return headers.has('www-authenticate') ? [] : ['The 401 has no WWW-Authenticate header.'];
}

export const bearerClaims: Check = {
  id: 'authentication.bearer-claims',
  category: 'authentication',
  level: 3,
  section: '0.4 B.1',
  title: 'A bearer token names its tier and features, is for this publisher alone, and lasts an hour at most',
  async run(context) {
    const { publisher, token } = await context.shared(loadBearer);
    const claims = claimsOf(token);
    if (!claims) return skip('The token is no JWT, so its claims cannot be read.');
    const faults = scopeFaults(claims, publisher);
    if (typeof claims.tier_id !== 'string') faults.push('The token has no tier_id.');
    if (!Array.isArray(claims.entitlements)) faults.push('The token has no list of entitlements.');
    return judge(faults, `It is for the tier "${claims.tier_id}" at ${publisher.provider}.`);
  },
};
