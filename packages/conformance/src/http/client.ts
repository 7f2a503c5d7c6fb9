import { type Answer, type Credential, OutboundFailure, request } from '@open-membership/outbound';
import { Failed } from '../check.ts';
import type { Settings } from '../context.ts';
import { isObject, type JsonObject, parseJson } from '../json.ts';
import type { Secrets } from './secrets.ts';
import { type Recording, recordBody, recordingFetch } from './transcript.ts';

const DEFAULT_LIMIT = 1024 * 1024;

export interface SendOptions {
  /** POST where there is a body, and else GET. */
  method?: string;
  /** `authorization`, `dpop` and `cookie` go to the URL's own origin alone, also after a redirect. */
  headers?: Record<string, string>;
  /** Short for an `authorization` header. */
  bearer?: string;
  json?: unknown;
  form?: Record<string, string>;
  body?: string;
  /** With false, a redirect is the reply. A request with a body follows none. */
  follow?: boolean;
  /** In bytes. A longer body fails the check. */
  limit?: number;
  /** Reads about this many bytes and hangs up, as for media. */
  peek?: number;
  /** Keeps a successful answer's body out of the transcript. Content fetched with a secret always is. */
  isPaid?: boolean;
}

export interface Reply {
  /** Where the redirects ended. */
  url: URL;
  status: number;
  ok: boolean;
  headers: Headers;
  /** The media type in lower case, without parameters. */
  type: string;
  bytes: Buffer;
  text: string;
  /** Empty unless the body is a JSON object. */
  json: JsonObject;
}

export interface Http {
  /** Any status is a reply. Where none comes, it throws `Failed` with the cause. */
  send(url: string | URL, options?: SendOptions): Promise<Reply>;
}

interface Wiring {
  options: Settings;
  signal: AbortSignal;
  secrets: Secrets;
  record(recording: Recording): void;
}

export function createHttp({ options, signal, secrets, record }: Wiring): Http {
  async function send(url: string | URL, sending: SendOptions = {}): Promise<Reply> {
    const { body, type } = bodyOf(sending);
    const method = sending.method ?? (body === undefined ? 'GET' : 'POST');
    if (!['GET', 'HEAD'].includes(method) && !options.token && !options.sandbox)
      throw new Error(`a run that only reads may not send ${method}`);
    const hops: Recording[] = [];
    try {
      const answer = await request(url, {
        method,
        body,
        ...splitHeaders(url, { ...(type && { 'content-type': type }), ...sending.headers }, sending.bearer),
        mostRedirects: sending.follow === false ? 0 : undefined,
        timeOut: options.requestTime,
        signal,
        fetch: recordingFetch(options.fetch ?? fetch, secrets, (hop) => {
          hops.push(hop);
          record(hop);
        }),
      });
      const reply = replyOf(answer, await read(answer, sending));
      recordBody(hops, reply, secrets, sending.isPaid);
      return reply;
    } catch (error) {
      if (!(error instanceof OutboundFailure)) throw error;
      const last = hops.at(-1);
      if (last) last.failure = error.message;
      throw new Failed(`${method} ${url} failed: ${error.message}.`, { cause: error });
    }
  }
  return { send };
}

function bodyOf({ json, form, body }: SendOptions): { body?: string; type?: string } {
  if (json !== undefined) return { body: JSON.stringify(json), type: 'application/json' };
  if (form) return { body: String(new URLSearchParams(form)), type: 'application/x-www-form-urlencoded' };
  return { body };
}

function splitHeaders(
  url: string | URL,
  given: Record<string, string>,
  bearer: string | undefined,
): { headers: Record<string, string>; credential: Credential } {
  const headers: Record<string, string> = { 'user-agent': 'open-membership-check' };
  const secret: Record<string, string> = bearer === undefined ? {} : { authorization: `Bearer ${bearer}` };
  for (const [name, value] of Object.entries(given))
    (/^(authorization|dpop|cookie)$/i.test(name) ? secret : headers)[name.toLowerCase()] = value;
  return { headers, credential: { origin: URL.parse(String(url))?.origin ?? '', headersFor: () => secret } };
}

async function read(answer: Answer, { peek, limit = DEFAULT_LIMIT }: SendOptions): Promise<Buffer> {
  if (peek === undefined) return answer.bytes(limit);
  let start = Buffer.alloc(0);
  for await (const chunk of answer.chunks()) {
    start = Buffer.concat([start, chunk]);
    if (start.length >= peek) break;
  }
  return start;
}

function replyOf({ url, status, ok, headers }: Answer, bytes: Buffer): Reply {
  const text = new TextDecoder().decode(bytes);
  const json = parseJson(text);
  const type = headers.get('content-type')?.split(';')[0]?.trim().toLowerCase() ?? '';
  return { url, status, ok, headers, type, bytes, text, json: isObject(json) ? json : {} };
}
