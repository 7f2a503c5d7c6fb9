import { createHash } from 'node:crypto';
import { isAbsolute } from 'node:path';
import {
  MINUTE,
  type Source,
  type SourceContent,
  SourceError,
  type SourceRequest,
} from '@open-membership/core';
import { FeedError } from '@open-membership/feeds';
import { contentOf } from './content.ts';
import { UnavailableError } from './document.ts';
import { readFile } from './file.ts';
import { fetchDocument } from './http.ts';

export interface FeedSourceOptions {
  /** An absolute path, or an http(s) URL, which may hold `user:password@`. */
  location: string;
  /** For a whole download. One minute by default. */
  timeoutMs?: number;
}

/** Any existing feed as a source. Throws a SourceError at once for a location of another kind. */
export function createFeedSource({ location, timeoutMs = MINUTE }: FeedSourceOptions): Source {
  if (isAbsolute(location)) {
    return {
      location,
      load: explained(location, async ({ previous, signal }) =>
        contentOf(await readFile(location, signal), previous),
      ),
    };
  }
  const url = URL.parse(location);
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SourceError(
      'A feed source must be an absolute path or an http or https URL. In a password, write / ? # as %2F %3F %23.',
    );
  }
  const place = url.origin + url.pathname;
  return {
    location: place + fingerprintOf(url),
    load: explained(place, async ({ previous, signal }) => {
      const document = await fetchDocument(url, {
        validators: previous?.validators ?? {},
        timeoutMs,
        signal,
      });
      // Only a request that carried the validators of `previous` is answered without a document.
      const content = document ? await contentOf(document, previous) : (previous as SourceContent);
      if (content === previous) return content;
      return { ...content, privateUrls: [...new Set([location, ...content.privateUrls])] };
    }),
  };
}

/** Another user or query is another feed, but a source's name is shown and so holds neither. */
function fingerprintOf({ username, search }: URL): string {
  if (username === '' && search === '') return '';
  return `#${createHash('sha256').update(`${username}@${search}`).digest('hex').slice(0, 12)}`;
}

function explained(place: string, load: Source['load']): Source['load'] {
  return async (request: SourceRequest) => {
    try {
      return await load(request);
    } catch (error) {
      if (!(error instanceof UnavailableError || error instanceof FeedError)) throw error;
      throw new SourceError(`The feed at ${place} cannot be read: ${error.message}`);
    }
  };
}
