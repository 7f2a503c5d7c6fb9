import type { IncomingMessage, ServerResponse } from 'node:http';
import { basePathOf, type Catalog, CHALLENGING_TOKEN, PATHS } from '@open-membership/core';
import { DPOP_ALGORITHMS } from '@open-membership/credentials';
import { type ErrorCode, type HttpError, setRetryAfter } from './errors.ts';
import { EXPOSED_HEADERS } from './headers.ts';
import { isToRead, pathOf } from './input.ts';

const TOKEN_IN_PATH = new RegExp(
  `(${PATHS.feeds}|${PATHS.media}|${PATHS.apps})(?!${CHALLENGING_TOKEN}(?:/|$))[^/.]+(?:/.*|$)`,
);

export function sendError(
  catalog: Catalog,
  response: ServerResponse,
  { status, code, message, extras }: HttpError,
): void {
  if (response.headersSent) {
    response.destroy();
    return;
  }
  if (status === 401 || code === 'insufficient_scope')
    response.setHeader('WWW-Authenticate', challengesFor(catalog, response.req, code));
  setRetryAfter(response, { status, extras });
  const body = JSON.stringify({ error: code, error_description: message, ...extras.fields });
  response.writeHead(status, {
    'Content-Type': 'application/json; charset=utf-8',
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
    'Access-Control-Allow-Origin': '*',
    'Access-Control-Expose-Headers': EXPOSED_HEADERS,
  });
  response.end(body);
}

/** One for each method that is on. Only the one that was tried carries the error (RFC 6750 §3.1, RFC 9449 §7.2). */
export function challengesFor(
  { provider, authMethods }: Catalog,
  request: IncomingMessage,
  code: ErrorCode,
): string[] {
  const path = pathOf(request);
  const tried = schemeTried(request, code);
  const challenge = (scheme: string, ...more: string[]): string => {
    const error = scheme === tried && code !== 'authentication_required' ? [`error="${code}"`] : [];
    return `${scheme} ${[...error, ...more, `resource_metadata="${metadataUrl(provider, path)}"`].join(', ')}`;
  };
  // No password mends a URL that holds a token, and asking for one would only puzzle its owner.
  const asksForPassword =
    authMethods.includes('http-basic') &&
    isToRead(provider, request) &&
    !TOKEN_IN_PATH.test(path) &&
    code !== 'device_limit_exceeded';
  const challenges = [
    ...(asksForPassword ? [`Basic realm="${new URL(provider).host}", charset="UTF-8"`] : []),
    ...(authMethods.includes('bearer') ? [challenge('Bearer')] : []),
    ...(authMethods.includes('dpop') ? [challenge('DPoP', `algs="${DPOP_ALGORITHMS.join(' ')}"`)] : []),
  ];
  // A 401 must have one.
  const ofMembers = challenges.length > 0 ? challenges : [challenge('Bearer')];
  return tried === 'Lightning' ? [`Lightning error="${code}"`, ...ofMembers] : ofMembers;
}

function schemeTried({ headers }: IncomingMessage, code: ErrorCode): string {
  if (code === 'invalid_preimage') return 'Lightning';
  return code === 'invalid_dpop_proof' || /^dpop\b/i.test(headers.authorization ?? '') ? 'DPoP' : 'Bearer';
}

/** That of the very URL which was asked for (RFC 9728 §3.3), unless that would copy a token into other logs. */
function metadataUrl(provider: string, path: string): string {
  const isPlain = /^\/[\w./~%-]*$/.test(path);
  const resource = isPlain ? path.replace(TOKEN_IN_PATH, '$1') : basePathOf(provider);
  return `${new URL(provider).origin}/.well-known/oauth-protected-resource${resource}`;
}
