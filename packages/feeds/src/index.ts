export { FEED_FORMATS, type FeedFormat } from './format.ts';
export { decodeFeed } from './read/decode.ts';
export { FeedError, MAX_FEED_BYTES } from './read/limits.ts';
export { type ReadOptions, type ReadResult, readFeed } from './read/read-feed.ts';
export { writeRssItem } from './write/rss.ts';
export { writeFeed } from './write/write-feed.ts';
