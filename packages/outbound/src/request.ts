import { networkFailureOf, readAtMost, SECOND } from '@open-membership/core';
import { OutboundFailure } from './failure.ts';

const DEFAULT_TIME_OUT = 15 * SECOND;
const DEFAULT_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

/** Headers that only one origin may see, also after a redirect. */
export interface Credential {
  origin: string;
  /** Called for each hop, since a DPoP proof names its URL. */
  headersFor(url: URL, method: string): Record<string, string> | Promise<Record<string, string>>;
}

export interface RequestOptions {
  method?: string;
  /** Sent to every origin. Secrets go in `credential`. */
  headers?: Record<string, string>;
  /** A request with a body follows no redirect. */
  body?: string | URLSearchParams;
  credential?: Credential;
  /** With 0, a redirect is the answer. */
  mostRedirects?: number;
  /** Sees each URL before it is asked, and throws to refuse it. */
  checkUrl?(url: URL): void;
  /** In milliseconds, for the whole exchange: redirects and body included. */
  timeOut?: number;
  signal?: AbortSignal;
  fetch?: typeof fetch;
}

/** Read its body in one way, or discard it. */
export interface Answer {
  /** Where the redirects ended. */
  url: URL;
  status: number;
  ok: boolean;
  headers: Headers;
  bytes(limit: number): Promise<Buffer>;
  chunks(): AsyncIterable<Uint8Array>;
  discard(): Promise<void>;
}

/** Any status is an answer. Where none comes, this and the body throw an `OutboundFailure`. */
export async function request(location: string | URL, options: RequestOptions = {}): Promise<Answer> {
  const { body, credential, timeOut = DEFAULT_TIME_OUT, fetch: send = fetch } = options;
  const { method = body === undefined ? 'GET' : 'POST' } = options;
  const mostRedirects = body === undefined ? (options.mostRedirects ?? DEFAULT_REDIRECTS) : 0;
  const deadline = AbortSignal.timeout(timeOut);
  const signal = options.signal ? AbortSignal.any([options.signal, deadline]) : deadline;

  function explain(error: unknown): OutboundFailure {
    const known = [error, Object(error).cause].find((each) => each instanceof OutboundFailure);
    if (known) return known;
    if (deadline.aborted)
      return new OutboundFailure('timed_out', `it did not answer within ${timeOut / SECOND} seconds`);
    if (signal.aborted) return new OutboundFailure('cancelled', 'the request was cancelled');
    return new OutboundFailure('unreachable', networkFailureOf(error), { cause: error });
  }

  let url = webUrl(String(location), undefined, 'it is');
  for (let redirects = 0; redirects <= mostRedirects; redirects++) {
    options.checkUrl?.(url);
    const secrets = credential?.origin === url.origin ? await credential.headersFor(url, method) : {};
    const headers = { 'user-agent': 'open-membership', ...options.headers, ...secrets };
    const response = await send(url, { method, headers, body, signal, redirect: 'manual' }).catch((error) => {
      throw explain(error);
    });
    const answer = answerOf(response, url, explain);
    const next = REDIRECTS.includes(response.status) ? response.headers.get('location') : null;
    if (next === null || mostRedirects === 0) return answer;
    await answer.discard();
    // Headers arrive as Latin-1, but a server that sends raw letters in a URL means UTF-8.
    url = webUrl(Buffer.from(next, 'latin1').toString('utf8'), url, 'it redirects to something that is');
  }
  throw new OutboundFailure('bad_url', `it redirects more than ${mostRedirects} times`);
}

/** Without the user and password, which `fetch` refuses. */
function webUrl(text: string, base: URL | undefined, subject: string): URL {
  const url = URL.parse(text, base?.href);
  if (url && /^https?:$/.test(url.protocol)) return new URL(url.origin + url.pathname + url.search);
  throw new OutboundFailure('bad_url', `${subject} not an http or https address`);
}

function answerOf(response: Response, url: URL, explain: (error: unknown) => OutboundFailure): Answer {
  async function* chunks(): AsyncIterable<Uint8Array> {
    try {
      yield* response.body ?? [];
    } catch (error) {
      throw explain(error);
    }
  }
  return {
    url,
    status: response.status,
    ok: response.ok,
    headers: response.headers,
    chunks,
    bytes: (limit) =>
      readAtMost(
        chunks(),
        limit,
        () => new OutboundFailure('too_large', `its answer is over ${Math.round(limit / 1024)} KB`),
      ),
    // A body that has already failed needs no cancelling.
    discard: async () => response.body?.cancel().catch(() => {}),
  };
}
