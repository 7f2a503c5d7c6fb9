import { requiresPseudonyms } from '@open-membership/core';
import {
  grant,
  historyOf,
  listMembers,
  memberById,
  parseEnd,
  parsePosition,
  replaceFeed,
  resendFeed,
  revoke,
} from '@open-membership/roster';
import type { Member } from '@open-membership/store';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { notFound } from '../http/errors.ts';
import { email, parseInput, text } from '../http/input.ts';
import { orAskAgain } from '../pages/forms.ts';
import type { Services } from '../services.ts';
import type { Visit } from './frame.ts';
import { memberPage } from './member-page.ts';
import { membersPage } from './members-page.ts';
import type { OwnerRoutes } from './owner-routes.ts';
import { ROWS_PER_PAGE } from './parts.ts';
import { DASHBOARD_PATHS, memberPath } from './paths.ts';
import { grantStep, replaceStep, revokeStep } from './steps.ts';

const listQuery = z.object({ search: text.trim().optional(), after: text.optional() });
const grantFields = z.object({
  tier: text,
  until: text.optional(),
  name: text.trim().optional(),
  welcome: text.optional(),
});
const ofMembership = z.object({ membership: text });

export function addMemberRoutes(services: Services, routes: OwnerRoutes): void {
  const { roster, store } = services;
  const memberIn = ({ params }: Request): Promise<Member> =>
    memberById(store, parseInput(z.object({ id: text }), params).id);

  routes.page(DASHBOARD_PATHS.members, async (visit, { query }) => {
    const input = parseInput(listQuery, query);
    const search = input.search || undefined;
    const page = await listMembers(
      roster,
      { after: parsePosition(input.after), limit: ROWS_PER_PAGE },
      search,
    );
    return membersPage(visit, page, search, input.after === undefined);
  });
  routes.page(memberPath(':id'), async (visit, request) =>
    memberPage(visit, await historyOf(roster, await memberIn(request))),
  );

  const give = (
    visit: Visit,
    member: Member | undefined,
    { body }: Request,
    response: Response,
  ): Promise<void> =>
    orAskAgain(
      services,
      response,
      (reason) => grantStep(visit, member, body, reason),
      async () => {
        const { tier, until, name, welcome } = parseInput(grantFields, body);
        const { id } = await grant(
          roster,
          visit.owner,
          member?.id ?? parseInput(z.object({ email }), body).email,
          {
            tier,
            name,
            until: until === undefined ? undefined : parseEnd(until),
            isWelcomed: welcome !== undefined,
          },
        );
        routes.report(response, memberPath(id), 'granted');
      },
    );
  routes.page(DASHBOARD_PATHS.grant, async (visit) => grantStep(visit, undefined));
  routes.form(DASHBOARD_PATHS.grant, (visit, request, response) => give(visit, undefined, request, response));
  routes.page(memberPath(':id', 'grant'), async (visit, request) =>
    grantStep(visit, await memberIn(request)),
  );
  routes.form(memberPath(':id', 'grant'), async (visit, request, response) =>
    give(visit, await memberIn(request), request, response),
  );

  routes.page(memberPath(':id', 'revoke'), async (visit, request) => {
    const { member, held } = await historyOf(roster, await memberIn(request));
    const { membership: id } = parseInput(ofMembership, request.query);
    const chosen = held.find(({ membership }) => membership.id === id);
    if (!chosen) throw notFound();
    return revokeStep(visit, member, chosen);
  });
  routes.form(memberPath(':id', 'revoke'), async ({ owner }, request, response) => {
    const member = await memberIn(request);
    await revoke(roster, owner, member, parseInput(ofMembership, request.body).membership);
    routes.report(response, memberPath(member.id), 'revoked');
  });

  const hasOwnFeeds = !requiresPseudonyms(roster.publication.catalog);
  routes.form(memberPath(':id', 'resend'), async ({ owner }, request, response) => {
    const member = await memberIn(request);
    await resendFeed(roster, owner, member);
    routes.report(response, memberPath(member.id), hasOwnFeeds ? 'resent' : 'reminded');
  });
  routes.page(memberPath(':id', 'replace'), async (visit, request) =>
    replaceStep(visit, await memberIn(request)),
  );
  routes.form(memberPath(':id', 'replace'), async ({ owner }, request, response) => {
    const member = await memberIn(request);
    const isMailed = await replaceFeed(roster, owner, member);
    const replaced = isMailed ? 'replaced' : 'replaced-unsent';
    routes.report(response, memberPath(member.id), hasOwnFeeds ? replaced : 'signed-out');
  });
}
