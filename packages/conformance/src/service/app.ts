import type { RequestListener } from 'node:http';
import { isIP } from 'node:net';
import express, { type ErrorRequestHandler, type Request, type RequestHandler } from 'express';
import { rateLimit } from 'express-rate-limit';
import helmet from 'helmet';
import { textAt, valueAt } from '../json.ts';
import { reportHtml } from '../report/html.ts';
import { reportJson } from '../report/json.ts';
import { CONTENT_POLICY } from '../report/page.ts';
import { CHECK_ANOTHER, formPage } from './form.ts';
import { Refusal, refusalOf } from './refusal.ts';
import { createRunner, type RunnerOptions } from './runner.ts';

const RUNS_PER_MINUTE = 10;
const LARGEST_BODY = 16 * 1024;

export interface ServiceOptions extends RunnerOptions {
  /** How many reverse proxies stand before it. */
  proxies?: number;
}

/** The checker as a page and a JSON API. It stores and logs nothing. */
export function createService(options: ServiceOptions = {}): RequestListener {
  const { allowSandbox = false, proxies = 0 } = options;
  const run = createRunner(options);
  const app = express().set('trust proxy', proxies).set('etag', false);
  app.use(
    helmet({ contentSecurityPolicy: false, strictTransportSecurity: false }),
    (_request, response, next) => {
      response.set({
        'Content-Security-Policy': `${CONTENT_POLICY}; frame-ancestors 'none'`,
        'Cache-Control': 'no-store',
      });
      next();
    },
  );
  app.get('/', (_request, response) => void response.send(formPage(allowSandbox)));
  app.post(
    '/check',
    ownSiteOnly(options),
    rateLimit({
      limit: RUNS_PER_MINUTE,
      legacyHeaders: false,
      standardHeaders: 'draft-7',
      validate: false,
      handler: (_request, _response, next) =>
        next(new Refusal('rate_limited', 'Wait a minute, and try again.')),
    }),
    impatient(express.json({ limit: LARGEST_BODY })),
    impatient(express.urlencoded({ limit: LARGEST_BODY })),
    async (request, response) => {
      const gone = new AbortController();
      response.on('close', () => gone.abort());
      const report = await run(request.body, gone.signal);
      if (wantsJson(request))
        response.json(reportJson(report, valueAt(request.body, 'transcripts') === true));
      else response.send(reportHtml(report, CHECK_ANOTHER));
    },
  );
  app.use(() => {
    throw new Refusal('not_found', 'There is no such page. Post feed_url to /check.');
  });
  app.use(((error, request, response, _next) => {
    const { status, code, message } = refusalOf(error);
    response.status(status);
    if (wantsJson(request)) response.json({ error: code, error_description: message });
    else response.send(formPage(allowSandbox, textAt(request.body, 'feed_url'), message));
  }) satisfies ErrorRequestHandler);
  return app;
}

/** A parser would read a body that is too large to its end before refusing it. */
function impatient(parse: RequestHandler): RequestHandler {
  return (request, response, next) => {
    const parsed = new Promise((settle) => {
      let size = 0;
      request.on('data', ({ length }: Buffer) => {
        size += length;
        if (size > LARGEST_BODY) settle({ status: 413 });
      });
      parse(request, response, settle);
    });
    parsed.then(next);
  };
}

function wantsJson(request: Request): boolean {
  return Boolean(request.is('json')) || request.accepts(['html', 'json']) === 'json';
}

/** Another site must not reach the operator's network through their browser, not even by pointing its name here. */
function ownSiteOnly({ allowPrivate, proxies }: ServiceOptions): RequestHandler {
  return (request, _response, next) => {
    if (!['same-origin', 'none', undefined].includes(request.get('sec-fetch-site')))
      throw new Refusal('cross_site_request', "Use this service's own form.");
    const host = request.hostname?.replace(/^\[|\]$/g, '') ?? '';
    if (allowPrivate && !proxies && host !== 'localhost' && !isIP(host))
      throw new Refusal('cross_site_request', 'Open this service by its IP address, or as localhost.');
    next();
  };
}
