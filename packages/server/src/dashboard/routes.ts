import {
  discardLetter,
  endOwnerSession,
  listChanges,
  parsePosition,
  retry,
  SPANS,
  troublesOf,
} from '@open-membership/roster';
import type { Router } from 'express';
import { z } from 'zod';
import { parseInput, text } from '../http/input.ts';
import { typed } from '../pages/forms.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { clearCookie, readCookie } from '../sign-in/cookies.ts';
import { auditPage } from './audit-page.ts';
import { healthPage } from './health-page.ts';
import { addMemberRoutes } from './member-routes.ts';
import { overviewPage } from './overview.ts';
import { OwnerRoutes } from './owner-routes.ts';
import { ROWS_PER_PAGE } from './parts.ts';
import { DASHBOARD_PATHS } from './paths.ts';
import { recentTrends } from './recent-trends.ts';

export function dashboardRoutes(services: Services): Router {
  const { roster, store } = services;
  const routes = new OwnerRoutes(services);
  const trendsOver = recentTrends(roster);

  routes.page(DASHBOARD_PATHS.overview, async (visit, { query }) => {
    const span = SPANS.find((each) => each === query.span) ?? 'year';
    return overviewPage(visit, span, await trendsOver(span), await troublesOf(roster));
  });
  addMemberRoutes(services, routes);

  routes.page(DASHBOARD_PATHS.health, async (visit) => healthPage(visit, await troublesOf(roster)));
  routes.form(DASHBOARD_PATHS.retry, async ({ owner }, { body }, response) => {
    await retry(roster, owner, parseInput(z.object({ id: text.optional() }), body).id);
    routes.report(response, DASHBOARD_PATHS.health, 'retried');
  });
  routes.form(DASHBOARD_PATHS.discard, async ({ owner }, { body }, response) => {
    await discardLetter(roster, owner, parseInput(z.object({ id: text }), body).id);
    routes.report(response, DASHBOARD_PATHS.health, 'discarded');
  });

  routes.page(DASHBOARD_PATHS.audit, async (visit, { query }) => {
    const after = parsePosition(typed(query, 'after'));
    return auditPage(visit, await listChanges(store, { after, limit: ROWS_PER_PAGE }), after === undefined);
  });
  routes.form(DASHBOARD_PATHS.signOut, async (_visit, request, response) => {
    await endOwnerSession(roster, readCookie(services, request, 'owner') ?? '');
    clearCookie(services, response, 'owner');
    response.redirect(303, pathTo(services, DASHBOARD_PATHS.signIn));
  });
  return routes.router;
}
