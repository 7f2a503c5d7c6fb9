import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { ReaderContext } from '../../context.ts';
import type { Discovery } from '../../publisher/discovery.ts';
import { requestJson, withJson } from '../../publisher/http.ts';
import { ownEndpoint } from '../../publisher/origins.ts';

/** The spec names no challenge, so a publisher that gives none gets one of our own making. */
export async function challengeAt(context: ReaderContext, discovery: Discovery): Promise<string> {
  const named = discovery.verifiable_credentials.challenge_endpoint;
  if (named === undefined) return randomUUID();
  const endpoint = ownEndpoint(discovery.provider, named, 'challenges');
  return (await requestJson(context, endpoint, z.object({ challenge: z.string() }), withJson({}))).challenge;
}
