import { DAY, mayHoldCredential } from '@open-membership/core';
import { z } from 'zod';
import {
  duration,
  flag,
  isWebUrl,
  oneOrMore,
  parsed,
  providerUrl,
  size,
  text,
  wholeNumber,
} from '../config/values.ts';

const MOST_FEEDS = 200;

/** It keeps its spelling, by which apps match it. */
const publicFeed = parsed('a URL that starts with https:// or http://', (input) =>
  isWebUrl(input) && !/\s/.test(input) ? input : undefined,
).refine(
  (url) => !mayHoldCredential(url),
  'holds a login or a token, which the cache feed would publish. Give the public feed.',
);

const tracker = parsed('a URL that starts with https://, http://, udp:// or wss://', (input) =>
  /^(https?|udp|wss):\/\/\S+$/.test(input) && URL.canParse(input) ? input : undefined,
);

const announcement = z.strictObject({
  title: text.describe('What the playlist shows.'),
  file: text.describe('An audio file, such as ./thanks.mp3.'),
});

export const cacheSchema = z.strictObject({
  feeds: oneOrMore(publicFeed)
    .refine((feeds) => feeds.length <= MOST_FEEDS, `must be at most ${MOST_FEEDS} feeds.`)
    .describe('List the URLs of the public feeds to mirror.'),
  quota: size.describe('Say how much disk the files may take, such as 20 GB.'),
  url: providerUrl.optional(),
  title: text.default('Podcache'),
  data: text.default('./podcache-data'),
  episodes_per_feed: wholeNumber(1, 1000).prefault('100'),
  delivery: z.enum(['direct', 'torrent']).default('direct'),
  trackers: oneOrMore(tracker).default([]),
  announcements: z.array(announcement).default([]),
  poll_every: duration.refine((time) => time <= DAY, 'must be 1 day at most.').prefault('15 minutes'),
  recheck_every: duration.prefault('6 hours'),
  keep_unreachable: duration.prefault('1 day'),
  allow_private: flag.prefault('false'),
  listen: z
    .strictObject({ host: text.default('127.0.0.1'), port: wholeNumber(1, 65_535).prefault('4100') })
    .prefault({}),
});
