import { html, PATHS } from '@open-membership/core';
import type { ErrorRequestHandler, Request } from 'express';
import { setRetryAfter, toHttpError } from '../http/errors.ts';
import { challengesFor, sendError } from '../http/send-error.ts';
import type { Services } from '../services.ts';
import { inPlainWords } from './forms.ts';
import { pathTo, sendPage } from './layout.ts';

const FOR_PROGRAMS = new RegExp(
  `${PATHS.api}/|${PATHS.media}|${PATHS.feeds}|${PATHS.rotateDevice}|/\\.well-known/|/readyz`,
  'i',
);

/** A browser asks for HTML by name. A program that accepts anything gets JSON. */
export function wantsPage(request: Request): boolean {
  return request.accepts(['json', 'html']) === 'html';
}

export function answerErrors(services: Services): ErrorRequestHandler {
  return (error, request, response, _next) => {
    const failure = toHttpError(error, services.log);
    const isForBoth = request.path.endsWith(PATHS.redeem);
    const asPage = isForBoth ? wantsPage(request) : !FOR_PROGRAMS.test(request.path);
    if (response.headersSent || !asPage) return sendError(services.catalog, response, failure);
    if (failure.status === 401)
      response.set('WWW-Authenticate', challengesFor(services.catalog, request, failure.code));
    setRetryAfter(response, failure);
    const [path, label] = wayBack(services, request.path);
    sendPage(services, response.status(failure.status), {
      title: 'That did not work',
      body: html`<h1>That did not work</h1>
<p>${inPlainWords(failure)}</p>
<p><a class="button" href="${pathTo(services, path)}">${label}</a></p>`,
    });
  };
}

function wayBack(services: Services, from: string): [path: string, label: string] {
  const isWithin = (path: string): boolean => from.startsWith(pathTo(services, path));
  if (isWithin(PATHS.admin)) return [PATHS.admin, 'Back to the dashboard'];
  if ([PATHS.account, PATHS.signIn, PATHS.apps].some(isWithin)) return [PATHS.account, 'Go to your account'];
  return [PATHS.subscribe, 'Back to the start'];
}
