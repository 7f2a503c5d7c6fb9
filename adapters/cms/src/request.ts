import { networkFailureOf, readAtMost, SECOND } from '@open-membership/core';

const TIME_LIMIT = 60 * SECOND;
const MOST_MEBIBYTES = 64;

export interface JsonRequest {
  method?: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** A request that has one is never redirected, so that it goes only where it was meant to. */
  authorization?: string;
  body?: unknown;
  signal?: AbortSignal;
}

export interface JsonAnswer {
  status: number;
  headers: Headers;
  /** The URL that answered, after any redirects. */
  url: string;
  /** Undefined only with status 204. */
  json: unknown;
}

/** The message gives the cause and holds no secret. The adapter adds the place. */
export class RequestError extends Error {
  override readonly name = 'RequestError';
}

/** An answer in JSON is handed back whatever its status, since only the adapter can read its host's errors. */
export async function requestJson(url: URL, request: JsonRequest = {}): Promise<JsonAnswer> {
  const { method, authorization, body, signal } = request;
  const timeout = AbortSignal.timeout(TIME_LIMIT);
  try {
    const response = await fetch(url, {
      method,
      headers: {
        accept: 'application/json',
        'user-agent': 'open-membership',
        ...(authorization !== undefined && { authorization }),
        ...(body !== undefined && { 'content-type': 'application/json' }),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
      redirect: authorization === undefined ? 'follow' : 'manual',
      signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
    });
    const { status, headers } = response;
    return { status, headers, url: response.url, json: await jsonOf(response) };
  } catch (error) {
    if (error instanceof RequestError) throw error;
    if (timeout.aborted) throw new RequestError(`it did not answer within ${TIME_LIMIT / SECOND} seconds`);
    throw new RequestError(signal?.aborted ? 'the request was cancelled' : networkFailureOf(error));
  }
}

async function jsonOf({ status, headers, body, url }: Response): Promise<unknown> {
  const tooLarge = (): Error =>
    new RequestError(`its answer is over ${MOST_MEBIBYTES} MiB, which is the limit`);
  // The decoder drops the byte-order mark that a careless plugin may print first.
  const text = new TextDecoder().decode(await readAtMost(body ?? [], MOST_MEBIBYTES * 1024 * 1024, tooLarge));
  if (status === 204) return undefined;
  if (status === 429) {
    const seconds = /^\d+$/.exec(headers.get('retry-after') ?? '')?.[0];
    throw new RequestError(
      `it limits how often we may ask (status 429)${seconds ? `, and wants a pause of ${seconds} seconds` : ''}; raise that limit, or "refresh"`,
    );
  }
  const location = status >= 300 && status < 400 ? headers.get('location') : null;
  const target = location && URL.parse(location, url);
  if (target) throw new RequestError(`it redirects to ${target.origin}${target.pathname}; check the url`);
  try {
    return JSON.parse(text);
  } catch {
    const advice =
      status >= 500 ? 'the site may be down' : 'check the url, and any firewall or login before it';
    const what = /^\s*</.test(text) ? 'an HTML page' : 'something else';
    throw new RequestError(`it sent ${what} in place of JSON (status ${status}); ${advice}`);
  }
}
