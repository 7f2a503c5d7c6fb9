import { gatherPurchases } from '@open-membership/accounts';
import { hasOAuth, PATHS } from '@open-membership/core';
import type { Scope } from '@open-membership/credentials';
import { type Request, type Response, Router } from 'express';
import { entitlementOfMember, stillOpensSomething } from '../access/requester.ts';
import { onlyAllow } from '../http/headers.ts';
import { readBody } from '../http/input.ts';
import { readForm, typed } from '../pages/forms.ts';
import { pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { signedIn } from '../sign-in/browser.ts';
import {
  type AuthorizationRequest,
  answerUrl,
  faultIn,
  issueCode,
  readAuthorizationRequest,
} from './authorization-request.ts';
import { registerClient } from './clients.ts';
import { consentPage, faultPage, scopesAgreedTo } from './pages.ts';
import { scopesLeftTo } from './scopes.ts';

export function oauthRoutes(services: Services): Router {
  const router = Router();
  if (!hasOAuth(services.billing.publication)) return router;
  router
    .route(PATHS.register)
    .post(...readBody, ({ body }, response) => void response.status(201).json(registerClient(body)))
    .all(onlyAllow('POST'));
  router
    .route(PATHS.authorize)
    .get((request, response) => authorize(services, request, response))
    .post(...readForm(services), (request, response) => authorize(services, request, response));
  return router;
}

/** Consent is asked each time, since nothing proves that a public client is the one that had it before (RFC 8252 §8.6). */
async function authorize(services: Services, request: Request, response: Response): Promise<void> {
  const isDecided = request.method === 'POST';
  const asked = readAuthorizationRequest(services, isDecided ? request.body : request.query);
  const fault = await faultIn(services, asked);
  if (fault) return sendPage(services, response.status(400), faultPage(services, asked, fault));

  const browser = await signedIn(services, request);
  if (browser?.signedInAt === undefined) {
    const next = `${PATHS.authorize}?${new URLSearchParams(asked.parameters as Record<string, string>)}`;
    return response.redirect(303, pathTo(services, PATHS.signIn, { next }));
  }
  const { memberId, signedInAt } = browser;
  if (!isDecided) {
    await gatherPurchases(services.accounts, browser.member);
    const entitlement = await entitlementOfMember(services, memberId, Date.now());
    const shown = narrowedTo(asked, scopesLeftTo(services, entitlement, asked.scopes));
    return sendPage(
      services,
      response,
      consentPage(services, shown, browser, stillOpensSomething(entitlement)),
    );
  }
  const scopes = scopesAgreedTo(asked.scopes, typed(request.body, 'decision'));
  const answer: Record<string, string> =
    scopes.length > 0
      ? { code: await issueCode(services, { ...asked, scopes }, { memberId, signedInAt }) }
      : { error: 'access_denied' };
  response.redirect(303, answerUrl(services, asked, answer));
}

/** The form sends back what it showed, so a membership that begins meanwhile adds nothing to the consent. */
function narrowedTo(request: AuthorizationRequest, scopes: Scope[]): AuthorizationRequest {
  if (scopes.length === request.scopes.length) return request;
  return { ...request, scopes, parameters: { ...request.parameters, scope: scopes.join(' ') } };
}
