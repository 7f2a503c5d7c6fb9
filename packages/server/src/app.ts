import { basePathOf, PATHS } from '@open-membership/core';
import express, { type RequestHandler, Router } from 'express';
import helmet from 'helmet';
import { connectedAppRoutes } from './account/app-routes.ts';
import { accountBillingRoutes } from './account/billing-routes.ts';
import { ACCOUNT_PATHS } from './account/paths.ts';
import { accountRoutes } from './account/routes.ts';
import { appsRoutes } from './apps/routes.ts';
import { billingRoutes } from './billing/routes.ts';
import { bundleRoutes } from './bundles/routes.ts';
import { checkoutRoutes } from './checkout/routes.ts';
import { DASHBOARD_PATHS } from './dashboard/paths.ts';
import { dashboardRoutes } from './dashboard/routes.ts';
import { ownerSignInRoutes } from './dashboard/sign-in.ts';
import { discoveryRoutes } from './discovery/routes.ts';
import { feedHandler } from './feeds/handler.ts';
import { giftRoutes } from './gifts/routes.ts';
import { groupRoutes } from './groups/routes.ts';
import { healthRoutes } from './health.ts';
import { hostRoutes } from './host/routes.ts';
import { notFound } from './http/errors.ts';
import { allowAnyOrigin } from './http/headers.ts';
import { perMinute } from './http/rate-limit.ts';
import { INVOICE_PATH, lightningRoutes } from './lightning/routes.ts';
import { mediaRoutes } from './media/routes.ts';
import { membershipRoutes } from './memberships/routes.ts';
import type { Listener } from './mount.ts';
import { oauthRoutes } from './oauth/routes.ts';
import { logoRoutes } from './pages/brand.ts';
import { answerErrors } from './pages/errors.ts';
import { listeningRoutes } from './portcast/account.ts';
import { portcastSyncRoutes } from './portcast/sync.ts';
import { scimRoutes } from './scim/routes.ts';
import type { Services } from './services.ts';
import { signInRoutes } from './sign-in/routes.ts';
import { subscribeRoutes } from './subscribe/routes.ts';
import { THANKS_ADDRESS } from './thanks/pages.ts';
import { thanksRoutes } from './thanks/routes.ts';
import { tokenRoutes } from './tokens/routes.ts';
import { unlockRoutes } from './unlock/routes.ts';
import { credentialRoutes } from './vc/routes.ts';

const securityHeaders = helmet({
  // Pages and content each set a policy of their own.
  contentSecurityPolicy: false,
  // Artwork and audio are meant to be embedded by web readers.
  crossOriginResourcePolicy: false,
  // It would bind the publisher's whole host, which is theirs to decide on.
  strictTransportSecurity: false,
});

/** Most of our answers hold a secret, so caching is something that a route must ask for. */
const noStoreByDefault: RequestHandler = (_request, response, next) => {
  response.set('Cache-Control', 'no-store');
  next();
};

export function createRequestListener(services: Services): Listener {
  const routes = Router();
  routes.use([PATHS.api, PATHS.feeds, PATHS.media, PATHS.redeem, PATHS.rotateDevice], allowAnyOrigin);
  routes.post(
    [PATHS.checkout, PATHS.subscribe, PATHS.redeem, INVOICE_PATH, `${PATHS.account}/memberships/*operation`],
    perMinute(services, 'checkouts', services.settings.checkoutsPerMinute),
  );
  routes.post(
    [
      PATHS.signIn,
      PATHS.hostSignIn,
      PATHS.join,
      ACCOUNT_PATHS.address,
      THANKS_ADDRESS,
      DASHBOARD_PATHS.signIn,
    ],
    perMinute(services, 'sign-ins', services.settings.signInsPerMinute),
  );
  for (const feature of [
    mediaRoutes,
    unlockRoutes,
    lightningRoutes,
    checkoutRoutes,
    tokenRoutes,
    credentialRoutes,
    bundleRoutes,
    oauthRoutes,
    connectedAppRoutes,
    hostRoutes,
    billingRoutes,
    membershipRoutes,
    giftRoutes,
    healthRoutes,
    subscribeRoutes,
    thanksRoutes,
    appsRoutes,
    signInRoutes,
    accountRoutes,
    listeningRoutes,
    accountBillingRoutes,
    groupRoutes,
    scimRoutes,
    logoRoutes,
    ownerSignInRoutes,
    dashboardRoutes,
  ]) {
    routes.use(feature(services));
  }

  const app = express().set('trust proxy', services.settings.proxies ?? 'loopback, uniquelocal');
  app.use(securityHeaders, noStoreByDefault, discoveryRoutes(services), healthRoutes(services));
  app.use(portcastSyncRoutes(services));
  app.use(basePathOf(services.catalog.provider) || '/', routes);
  const mayPassOn = new WeakSet<object>();
  app.use((request, _response, next) => next(mayPassOn.has(request) ? undefined : notFound()));
  app.use(answerErrors(services));

  const serveFeed = feedHandler(services, services.settings.productVersion);
  return (request, response, passOn) => {
    if (serveFeed(request, response, passOn === undefined)) return;
    if (passOn) mayPassOn.add(request);
    (app as Listener)(request, response, passOn);
  };
}
