import type { IncomingMessage } from 'node:http';
import { basePathOf, isEmailAddress, PATHS } from '@open-membership/core';
import express, { type RequestHandler } from 'express';
import { z } from 'zod';
import { withinLimit } from './body-limit.ts';
import { HttpError } from './errors.ts';

export const text = z
  .string()
  .max(255)
  .regex(/^\P{Cc}*$/u, 'must not hold control characters');

export const email = text.trim().refine(isEmailAddress, 'must be an email address');

/** Schemes that a browser would run or read from, as opposed to handing to an app. */
const UNSAFE_SCHEMES = /^(javascript|vbscript|data|blob|file|filesystem|about|view-source|intent):$/;

export const webOrAppUrl = z
  .string()
  .max(2000)
  .refine(
    (url) => URL.canParse(url) && !UNSAFE_SCHEMES.test(new URL(url).protocol),
    'must be a web or app URL',
  );

/** As a number in JSON, or as digits in a form. */
export const wholeNumber = z.union(
  [
    z.int(),
    z
      .string()
      .trim()
      .regex(/^\d{1,9}$/, 'must be a whole number')
      .transform(Number),
  ],
  'must be a whole number',
);

/** Reads a JSON or form body. */
export const readBody: RequestHandler[] = [
  withinLimit('16 KB', (limit) => express.json({ limit })),
  withinLimit('16 KB', (limit) => express.urlencoded({ limit, extended: false })),
];

const readBytes = withinLimit('1 MB', (limit) => express.raw({ type: () => true, limit, inflate: false }));

/** Signatures are made over the very bytes, whatever type they claim to be. */
export const readRawBody: RequestHandler = (request, response, next) => {
  if (!request.readableEnded) return readBytes(request, response, next);
  // An app that we are mounted in has read the body. Many keep its bytes, under one of these names.
  request.body = [request.body, (request as { rawBody?: unknown }).rawBody].find(Buffer.isBuffer);
  if (request.body) return next();
  // As our own failure it is logged, and answered with a 503, so the provider sends the event again.
  throw new Error(
    "A body parser of your app has consumed a webhook, whose signature needs the raw bytes. Mount open-membership's router before express.json() and its like.",
  );
};

/** Null and empty fields count as left out, since that is how forms and many clients leave one out. */
export function parseInput<Shape extends z.ZodType>(shape: Shape, input: unknown): z.output<Shape> {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) {
    throw new HttpError('invalid_request', 'Send a JSON object or a form, with the matching Content-Type.');
  }
  const given = Object.entries(input).filter(([, value]) => value !== null && value !== '');
  const result = shape.safeParse(Object.fromEntries(given), {
    error: (issue) => (issue.input === undefined ? 'is required' : undefined),
  });
  if (result.success) return result.data;
  const problems = result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
  throw new HttpError('invalid_request', problems.join('; '));
}

/** From the root of the host, wherever a router is mounted, and without the query. */
export function pathOf(request: IncomingMessage & { originalUrl?: string }): string {
  return (request.originalUrl ?? request.url ?? '').split('?', 1)[0] as string;
}

const ROUTES_THAT_READ = [PATHS.feeds.slice(0, -1), PATHS.media, PATHS.unlock];

/** Whether it asks for a feed, a file or an item. */
export function isToRead(provider: string, request: IncomingMessage): boolean {
  return ROUTES_THAT_READ.some((route) => pathOf(request).startsWith(basePathOf(provider) + route));
}
