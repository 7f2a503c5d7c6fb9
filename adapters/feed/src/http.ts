import { unescape as percentDecode } from 'node:querystring';
import { type Answer, type Credential, OutboundFailure, request } from '@open-membership/outbound';
import { type FeedDocument, readWithinLimit, UnavailableError } from './document.ts';

const ACCEPT =
  'application/rss+xml, application/atom+xml, application/feed+json, application/xml;q=0.9, */*;q=0.8';

/** Each response header, with the request header that hands it back (RFC 9110, section 13.1). */
const CONDITIONS = { etag: 'if-none-match', 'last-modified': 'if-modified-since' };

export interface FetchOptions {
  validators: Record<string, string>;
  /** For the whole exchange, redirects and body included. */
  timeoutMs: number;
  signal: AbortSignal | undefined;
}

/** Undefined when the server says that nothing changed. */
export async function fetchDocument(url: URL, options: FetchOptions): Promise<FeedDocument | undefined> {
  const conditions = Object.entries(CONDITIONS).flatMap(([name, header]) =>
    options.validators[name] ? [[header, options.validators[name]] as const] : [],
  );
  const urls: string[] = [];
  try {
    const answer = await request(url, {
      headers: { accept: ACCEPT, ...Object.fromEntries(conditions) },
      credential: loginIn(url),
      checkUrl: ({ href }) => urls.push(href),
      timeOut: options.timeoutMs,
      signal: options.signal,
    });
    const { status } = answer;
    if (status === 200 || status === 203) return await documentOf(answer, urls);
    await answer.discard();
    if (status === 304 && conditions.length > 0) return undefined;
    throw new UnavailableError(`${answer.url.host} answered with status ${status}${adviceOn(status)}`);
  } catch (error) {
    throw error instanceof OutboundFailure ? new UnavailableError(error.message) : error;
  }
}

function loginIn({ origin, username, password }: URL): Credential | undefined {
  if (!username && !password) return undefined;
  const login = Buffer.from(percentDecode(`${username}:${password}`)).toString('base64');
  return { origin, headersFor: () => ({ authorization: `Basic ${login}` }) };
}

async function documentOf({ chunks, headers }: Answer, urls: string[]): Promise<FeedDocument> {
  const validators = Object.keys(CONDITIONS).flatMap((name) =>
    headers.has(name) ? [[name, headers.get(name)]] : [],
  );
  return {
    bytes: await readWithinLimit(chunks()),
    contentType: headers.get('content-type') ?? undefined,
    urls,
    validators: Object.fromEntries(validators),
  };
}

function adviceOn(status: number): string {
  if (status === 401 || status === 403) return '; check the user, password or token in the address';
  return status === 404 || status === 410 ? '; check the address' : '';
}
