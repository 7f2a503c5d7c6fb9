import { LINK_MINUTES } from '@open-membership/accounts';
import { html, PATHS } from '@open-membership/core';
import { followOwnerLink, ownerBehind, requestOwnerLink } from '@open-membership/roster';
import { Router } from 'express';
import { z } from 'zod';
import { email, parseInput } from '../http/input.ts';
import { emailField, form, problem } from '../pages/controls.ts';
import { orAskAgain, readForm, typed } from '../pages/forms.ts';
import { message, type Page, pathTo, sendPage } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { clearCookie, noteOpenedLink, requireOpenedLink, setCookie } from '../sign-in/cookies.ts';
import { DASHBOARD_PATHS } from './paths.ts';

/** All of the dashboard that is open to anyone. */
export function ownerSignInRoutes(services: Services): Router {
  const { roster } = services;
  const router = Router();
  router
    .route(DASHBOARD_PATHS.signIn)
    .get((_request, response) => sendPage(services, response, signInPage(services)))
    .post(...readForm(services), ({ body }, response) =>
      orAskAgain(
        services,
        response,
        (reason) => signInPage(services, typed(body, 'email'), reason),
        async () => {
          const input = parseInput(z.object({ email }), body);
          await requestOwnerLink(roster, input.email);
          const text = html`If <strong>${input.email}</strong> is an owner's, a link is on its way there. It works once, for ${LINK_MINUTES} minutes.`;
          sendPage(services, response, message('Check your mail', text));
        },
      ),
    );
  router
    .route(PATHS.ownerLink)
    // Mail scanners open links, so opening one only shows a button.
    .get(async (request, response) => {
      const token = typed(request.query, 'token') ?? '';
      const owner = await ownerBehind(roster, token);
      noteOpenedLink(services, response);
      sendPage(services, response, linkPage(services, token, owner));
    })
    .post(...readForm(services), async (request, response) => {
      const token = typed(request.body, 'token') ?? '';
      await ownerBehind(roster, token);
      requireOpenedLink(services, request);
      const { secret, expiresAt } = await followOwnerLink(roster, token);
      clearCookie(services, response, 'link');
      setCookie(services, response, 'owner', secret, expiresAt);
      response.redirect(303, pathTo(services, DASHBOARD_PATHS.overview));
    });
  return router;
}

function signInPage(services: Services, address?: string, reason?: string): Page {
  const { owners, outbox } = services.roster;
  if (owners.length === 0)
    return message(
      'Dashboard',
      html`It is off. If this is your publication, list your address under "owners" in its config.`,
    );
  if (!outbox)
    return message(
      'Dashboard',
      html`This publication sends no mail. If it is yours, "open-membership members dashboard" prints a link.`,
    );
  return {
    title: 'Dashboard',
    body: html`<h1>Dashboard</h1>
<p class="lead">For the owners of this publication. We will mail you a link.</p>
${problem(reason)}
${form(
  { action: pathTo(services, DASHBOARD_PATHS.signIn), className: 'card stack' },
  html`${emailField({ label: 'Email address', value: address })}<button>Mail me a link</button>`,
)}`,
  };
}

function linkPage(services: Services, token: string, owner: string): Page {
  return {
    title: 'Dashboard',
    body: html`<h1>Dashboard</h1>
${form(
  { action: pathTo(services, PATHS.ownerLink), hidden: { token }, className: 'card stack' },
  html`<p>You are signing in as ${owner}.</p><button>Open the dashboard</button>`,
)}`,
  };
}
