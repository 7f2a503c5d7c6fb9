import { atOnce, type Feed, type Steps } from '@open-membership/core';
import type { FeedFormat } from '../format.ts';
import { writeAtom } from './atom.ts';
import { writeJson } from './json.ts';
import { writeRdf } from './rdf.ts';
import { writeRss } from './rss.ts';

const WRITERS: Record<FeedFormat, (feed: Feed) => Steps<string>> = {
  rss: writeRss,
  atom: writeAtom,
  json: writeJson,
  rdf: writeRdf,
};

/** Writes all that it is given: who may see what is decided before. The same feed gives the same text. */
export function writeFeed(feed: Feed, format: FeedFormat): string {
  return atOnce(writeFeedInSteps(feed, format));
}

export function writeFeedInSteps(feed: Feed, format: FeedFormat): Steps<string> {
  return WRITERS[format](feed);
}
