import { unescape as percentDecode } from 'node:querystring';
import { networkFailureOf, SECOND } from '@open-membership/core';
import { type FeedDocument, readWithinLimit, UnavailableError } from './document.ts';

const MOST_REDIRECTS = 10;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];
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
  const timeout = AbortSignal.timeout(options.timeoutMs);
  const signal = options.signal ? AbortSignal.any([options.signal, timeout]) : timeout;
  try {
    return await followRedirects(url, options.validators, signal);
  } catch (error) {
    if (error instanceof UnavailableError) throw error;
    if (timeout.aborted)
      throw new UnavailableError(`it did not arrive within ${options.timeoutMs / SECOND} seconds`);
    if (signal.aborted) throw new UnavailableError('the request was cancelled');
    throw new UnavailableError(networkFailureOf(error));
  }
}

/** By hand, to learn each target and to choose who is sent the password. */
async function followRedirects(
  configured: URL,
  validators: Record<string, string>,
  signal: AbortSignal,
): Promise<FeedDocument | undefined> {
  const conditions = Object.entries(CONDITIONS).flatMap(([name, header]) =>
    validators[name] ? [[header, validators[name]] as const] : [],
  );
  const urls: string[] = [];
  for (let url = withoutCredentials(configured); urls.length <= MOST_REDIRECTS; ) {
    urls.push(url.href);
    const headers = new Headers({
      accept: ACCEPT,
      'user-agent': 'open-membership',
      ...Object.fromEntries(conditions),
    });
    if (url.origin === configured.origin && (configured.username || configured.password)) {
      const credentials = percentDecode(`${configured.username}:${configured.password}`);
      headers.set('authorization', `Basic ${Buffer.from(credentials).toString('base64')}`);
    }
    const response = await fetch(url, { headers, signal, redirect: 'manual' });
    if (response.status === 200 || response.status === 203) return documentOf(response, urls);
    await response.body?.cancel();
    if (response.status === 304 && conditions.length > 0) return undefined;
    url = redirectTarget(response, url);
  }
  throw new UnavailableError(`it redirects more than ${MOST_REDIRECTS} times`);
}

async function documentOf({ body, headers }: Response, urls: string[]): Promise<FeedDocument> {
  const validators = Object.keys(CONDITIONS).flatMap((name) =>
    headers.has(name) ? [[name, headers.get(name)]] : [],
  );
  return {
    bytes: body ? await readWithinLimit(body) : new Uint8Array(),
    contentType: headers.get('content-type') ?? undefined,
    urls,
    validators: Object.fromEntries(validators),
  };
}

function redirectTarget({ status, headers }: Response, from: URL): URL {
  const location = headers.get('location');
  if (!REDIRECT_STATUSES.includes(status) || location === null) {
    throw new UnavailableError(`${from.host} answered with status ${status}${adviceOn(status)}`);
  }
  // Headers arrive as Latin-1, but a server that sends raw letters in a URL means UTF-8.
  const target = URL.parse(Buffer.from(location, 'latin1').toString('utf8'), from.href);
  if (!target || !/^https?:$/.test(target.protocol)) {
    throw new UnavailableError('it redirects to something that is not an http or https address');
  }
  return withoutCredentials(target);
}

function adviceOn(status: number): string {
  if (status === 401 || status === 403) return '; check the user, password or token in the address';
  return status === 404 || status === 410 ? '; check the address' : '';
}

function withoutCredentials(url: URL): URL {
  return new URL(url.origin + url.pathname + url.search);
}
