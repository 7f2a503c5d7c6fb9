import { codeOf, networkFailureOf, SECOND, scanHtml } from '@open-membership/core';
import { askOrigin, MediaFailure } from '@open-membership/server';

const TIME_LIMIT = 15 * SECOND;
const LARGEST_PAGE = 8 * 1024 * 1024;
const FEED_TYPE = /^application\/((rss|atom|rdf)\+xml|feed\+json)\b/i;

export interface Page {
  /** Where the redirects ended. */
  url: URL;
  status: number;
  isOk: boolean;
  type: string;
  /** At most its first 8 MB. */
  text: string;
}

/** No answer came. The message gives the cause, and not the URL, which may be a secret. */
export class NoAnswer extends Error {
  override readonly name = 'NoAnswer';
  readonly code: string | undefined;

  constructor(message: string, code?: string) {
    super(message);
    this.code = code;
  }
}

/** A GET as any visitor makes it. `peek` reads none of the body, as suits a media file. */
export async function visit(location: string, { peek = false } = {}): Promise<Page> {
  const signal = AbortSignal.timeout(TIME_LIMIT);
  try {
    const { url, status, headers, body } = await askOrigin(location, {
      signal,
      range: peek ? 'bytes=0-1' : undefined,
    });
    const text = peek ? '' : await beginningOf(body);
    body.destroy();
    return { url, status, isOk: status >= 200 && status < 300, type: headers['content-type'] ?? '', text };
  } catch (error) {
    if (signal.aborted) throw new NoAnswer(`it did not answer within ${TIME_LIMIT / SECOND} seconds`);
    throw new NoAnswer(
      error instanceof MediaFailure ? error.message : networkFailureOf(error),
      codeOf(error),
    );
  }
}

async function beginningOf(body: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of body) {
    chunks.push(chunk);
    size += chunk.length;
    if (size >= LARGEST_PAGE) break;
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** An empty object where the page is no JSON object. */
export function jsonIn({ text }: Page): Record<string, unknown> {
  try {
    return { ...JSON.parse(text) };
  } catch {
    return {};
  }
}

/** The feeds that a page names for feed readers to find. */
export function feedLinksIn({ text, url }: Page): string[] {
  const links: string[] = [];
  scanHtml(text, {
    open: (name, { rel = '', type = '', href }) => {
      const isFeed = name === 'link' && /\balternate\b/i.test(rel) && FEED_TYPE.test(type);
      const target = isFeed && href ? URL.parse(href, url.href) : null;
      if (target && /^https?:$/.test(target.protocol)) links.push(target.href);
    },
  });
  return links;
}
