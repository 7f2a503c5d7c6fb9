import { setTimeout as sleep } from 'node:timers/promises';
import { MINUTE, redact, SECOND } from '@open-membership/core';
import { isLocal, isLoopback, OutboundFailure, publicOnlyFetch, request } from '@open-membership/outbound';
import type { z } from 'zod';
import { judge, parseJson } from '../document/judge.ts';
import { PortcastError } from '../public/error.ts';
import { SyncError, type SyncOptions } from '../public/sync.ts';

const LARGEST_ANSWER = 256 * 1024 * 1024;
const TIME_OUT = 2 * MINUTE;
const MOST_WAITS = 5;
const LONGEST_ADVICE = 300;

/** The server that the listener named, and how to reach it. */
export type Route = Pick<SyncOptions, 'server' | 'signal' | 'fetch'>;

export interface Question {
  method?: string;
  headers?: Record<string, string>;
  body?: string | URLSearchParams;
  token?: string;
}

export interface Reply {
  url: URL;
  status: number;
  headers: Headers;
  bytes: Buffer;
}

/** One request to the server or to an address that it named. Any status is a reply, and a 429 is waited out. */
export async function exchange(route: Route, location: string, question: Question = {}): Promise<Reply> {
  for (let waits = 0; ; waits++) {
    const reply = await askOnce(route, location, question);
    if (reply.status !== 429 || waits === MOST_WAITS) return reply;
    const seconds = Number(reply.headers.get('retry-after')) || 2 ** waits;
    await sleep(Math.min(seconds * SECOND, MINUTE), undefined, { signal: route.signal });
  }
}

export function refuseUnencrypted({ server }: Route, url: URL): void {
  if (
    url.protocol !== 'https:' &&
    !(url.protocol === 'http:' && isLoopback(url) && isLoopback(new URL(server)))
  )
    throw new SyncError(`${url.host || url.protocol} does not use HTTPS, so nothing is sent there.`);
}

export function requireSuccess(reply: Reply): Reply {
  if (reply.status >= 200 && reply.status < 300) return reply;
  throw new SyncError(`${reply.url.host} answered ${reply.status}${adviceIn(reply)}`, reply.status);
}

export function contentOf<Value>(reply: Reply, shape: z.ZodType<Value>): Value {
  try {
    return judge(shape, parseJson(requireSuccess(reply).bytes));
  } catch (error) {
    if (!(error instanceof PortcastError)) throw error;
    throw new SyncError(`${reply.url.host} gave an answer that cannot be used:\n${error.message}`);
  }
}

async function askOnce(route: Route, location: string, { token, ...question }: Question): Promise<Reply> {
  const { origin, host } = new URL(location);
  try {
    const answer = await request(location, {
      ...question,
      credential:
        token === undefined
          ? undefined
          : { origin, headersFor: () => ({ authorization: `Bearer ${token}` }) },
      checkUrl: (url) => refuseUnencrypted(route, url),
      timeOut: TIME_OUT,
      signal: route.signal,
      fetch: route.fetch ?? fetchFor(route),
    });
    return {
      url: answer.url,
      status: answer.status,
      headers: answer.headers,
      bytes: await answer.bytes(LARGEST_ANSWER),
    };
  } catch (error) {
    throw error instanceof OutboundFailure
      ? new SyncError(`${host} could not be asked: ${error.message}.`)
      : error;
  }
}

/** The listener may name a server on their own network, but one on the internet may not lead into it. */
function fetchFor({ server }: Route): typeof fetch {
  const named = new URL(server);
  return (url, init) =>
    (isLocal(named) || new URL(String(url)).origin === named.origin ? fetch : publicOnlyFetch)(url, init);
}

/** PortCast's error or OAuth's. */
function adviceIn({ bytes }: Reply): string {
  try {
    const { error, error_description } = JSON.parse(bytes.toString());
    const advice: unknown = error?.message ?? error_description ?? error;
    return typeof advice === 'string' ? `: ${redact(advice).slice(0, LONGEST_ADVICE)}` : '.';
  } catch {
    return '.';
  }
}
