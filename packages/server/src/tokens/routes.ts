import { PATHS, rotatesDevices } from '@open-membership/core';
import { type Request, Router } from 'express';
import { z } from 'zod';
import { HttpError } from '../http/errors.ts';
import { onlyAllow } from '../http/headers.ts';
import { parseInput, readBody } from '../http/input.ts';
import { fromCode } from '../oauth/code-exchange.ts';
import type { Services } from '../services.ts';
import { exchangeAt } from './binding.ts';
import { type Exchange, fromCheckout, fromFeedToken, fromRefreshToken } from './exchange.ts';
import type { TokenResponse } from './issue.ts';
import { revokeToken } from './revocation.ts';
import { rotateDevice } from './rotate-device.ts';

const optional = z.string().optional();
const tokenRequest = z.object({
  grant_type: optional,
  client_id: optional,
  feed_token: optional,
  session_id: optional,
});

/** The RFC 6749 token endpoint, which also takes the `feed_token` and `session_id` that om readers send. */
export function tokenRoutes(services: Services): Router {
  const router = Router();
  if (services.catalog.tokenEndpoint === undefined) return router;
  const post = (path: string, answer: (request: Request) => Promise<object>): void => {
    router
      .route(path)
      .post(...readBody, async (request, response) => void response.json(await answer(request)))
      .all(onlyAllow('POST'));
  };
  post(PATHS.token, (request) =>
    exchangeAt(services, request, (exchange) => answerTo(exchange, request.body)),
  );
  post(PATHS.revoke, (request) => revokeToken(services, request.body));
  if (rotatesDevices(services.catalog))
    post(PATHS.rotateDevice, (request) => rotateDevice(services, request));
  return router;
}

function answerTo(exchange: Exchange, body: unknown): Promise<TokenResponse> {
  const { grant_type, client_id, feed_token, session_id } = parseInput(tokenRequest, body);
  if (grant_type === 'authorization_code') return fromCode(exchange, body);
  if (grant_type === 'refresh_token')
    return fromRefreshToken(
      exchange,
      parseInput(z.object({ refresh_token: z.string() }), body).refresh_token,
      client_id,
    );
  if (feed_token !== undefined) return fromFeedToken(exchange, feed_token);
  if (session_id !== undefined) return fromCheckout(exchange, session_id);
  throw new HttpError(
    grant_type === undefined ? 'invalid_request' : 'unsupported_grant_type',
    'Send grant_type=authorization_code or refresh_token, or a feed_token, or a session_id.',
  );
}
