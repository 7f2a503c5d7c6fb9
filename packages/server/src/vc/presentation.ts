import { type Instant, isJsonObject, requiresPseudonyms } from '@open-membership/core';
import type { Pass, PassGrant } from '@open-membership/credentials';
import type { VerifiableCredentials } from '@open-membership/credentials/vc';
import type { Request } from 'express';
import { invalidToken } from '../access/authorization.ts';
import { byGrant } from '../access/requester.ts';
import { HttpError } from '../http/errors.ts';
import { withRetryAfter } from '../pseudonyms/busy.ts';
import { pseudonymRequired } from '../pseudonyms/posture.ts';
import type { Services } from '../services.ts';
import { exchangeAt } from '../tokens/binding.ts';
import { keyToBind } from '../tokens/exchange.ts';
import { issueAccessToken, type TokenResponse } from '../tokens/issue.ts';

/** There is no refresh token: the holder presents again. */
export function tokenForPresentation(
  services: Services,
  vc: VerifiableCredentials,
  request: Request,
): Promise<TokenResponse> {
  return exchangeAt(services, request, async (exchange) => {
    const { now } = exchange;
    const pass = await passFor(services, vc, presentationIn(request.body), now);
    const grant: PassGrant = { pass, scopes: ['feed'], keyThumbprint: await keyToBind(exchange) };
    const requester = await byGrant(services, grant, now);
    if (!requester) throw invalidToken();
    return issueAccessToken(services, grant, requester.entitlement, now);
  });
}

/** Each proof form has its turn here. */
function passFor(
  { catalog, pseudonyms }: Services,
  { verifier }: VerifiableCredentials,
  presentation: unknown,
  now: Instant,
): Promise<Pass> {
  if (pseudonyms?.isPseudonymous(presentation)) return withRetryAfter(pseudonyms.verify(presentation, now));
  if (requiresPseudonyms(catalog)) throw pseudonymRequired();
  return verifier.verifyPresentation(presentation, now);
}

/** The spec names no field for it, so it may also be the whole body. */
export function presentationIn(body: unknown): unknown {
  const presentation = isJsonObject(body) && ('@context' in body ? body : body.presentation);
  if (!presentation) throw new HttpError('invalid_request', 'Send JSON with a "presentation".');
  return presentation;
}
