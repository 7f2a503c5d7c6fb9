import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { mockPublisher, newReader, theirFeed, theirItem } from './reading-support.ts';

export const EPISODE = Buffer.from(Array.from({ length: 200_000 }, (_, index) => index % 251));
/** As long as the episode, and one bit off near its end. */
export const DAMAGED = Buffer.from(EPISODE.map((byte, index) => (index === 199_000 ? byte ^ 1 : byte)));
export const MODIFIED = 'Thu, 01 Jan 2026 10:00:00 GMT';
const digest = (bytes, name = 'md5') => createHash(name).update(bytes).digest();
const MD5 = digest(EPISODE).toString('hex');

export const file =
  (bytes, headers = {}) =>
  (_, response) =>
    void response
      .writeHead(200, { 'content-type': 'audio/mpeg', 'content-length': bytes.length, ...headers })
      .end(bytes);

const attributes = (values) =>
  Object.entries(values)
    .flatMap(([name, value]) => (value === undefined ? [] : `podcache:${name}='${value}'`))
    .join(' ');

export function torrentOf(bytes, webSeed) {
  const pieceLength = 16_384;
  const pieces = Buffer.concat(
    Array.from({ length: Math.ceil(bytes.length / pieceLength) }, (_, index) =>
      digest(bytes.subarray(index * pieceLength, (index + 1) * pieceLength), 'sha1'),
    ),
  );
  const info = `d6:lengthi${bytes.length}e4:name8:copy.mp312:piece lengthi${pieceLength}e6:pieces${pieces.length}:`;
  const seeds = webSeed ? `8:url-listl${webSeed.length}:${webSeed}e` : '';
  return Buffer.concat([Buffer.from(`d4:info${info}`), pieces, Buffer.from(`e${seeds}e`)]);
}

/** A show with one episode, a cache that has it and an announcement, and a reader that uses both. */
export async function showAndCache({
  path = '/one.mp3',
  query = '',
  expects = { expectmd5: MD5, expectlength: EPISODE.length },
  states = () => ({}),
  copy = (url) => `url="${url}/copy.mp3" type="audio/mpeg"`,
  inChannel = () => '',
  inItem = '',
  otherItems = '',
  login = {},
  readerOptions = () => ({}),
} = {}) {
  const cache = await mockPublisher(() => ({
    '/copy.mp3': file(EPISODE),
    '/hello.mp3': file(Buffer.from('Hello.')),
  }));
  const show = await mockPublisher((url) => ({
    '/feed': theirFeed(
      url,
      theirItem('One', `${inItem}<enclosure url="${url}${path}" type="audio/mpeg" ${attributes(expects)}/>`) +
        otherItems,
      inChannel(cache.url),
    ),
    [encodeURI(path)]: file(EPISODE, { etag: '"v1"', 'last-modified': MODIFIED }),
  }));
  const stated = {
    originalurl: show.url + path,
    length: EPISODE.length,
    contentlength: EPISODE.length,
    etag: '"v1"',
    lastmodified: MODIFIED,
    ...states(show.url),
  };
  cache.routes['/feed'] =
    `<rss version="2.0" xmlns:podcache="urn:example:podcache"><channel><title>Their cache</title>
${theirItem('Hello', `<enclosure url="${cache.url}/hello.mp3" type="audio/mpeg" podcache:cacheannouncement="true"/>`)}
${theirItem('One', `<enclosure ${copy(cache.url)} ${attributes(stated)}/>`)}</channel></rss>`;
  const { reader, warnings, file: state } = newReader(readerOptions(cache.url));
  await reader.add(`${show.url}/feed${query}`, { name: 'show', ...login });
  await reader.addCache(`${cache.url}/feed`);
  const folder = temporaryFolder();
  async function download(options = {}) {
    for (const list of [warnings, cache.requests, show.requests]) list.length = 0;
    const saved = await reader.download('show', 1, { folder, overwrite: true, ...options });
    return { ...saved, isRight: readFileSync(saved.path).equals(EPISODE) };
  }
  return { show, cache, reader, warnings, state, folder, download, files: () => readdirSync(folder) };
}

export const asked = ({ requests }) => requests.map(({ method, url }) => `${method} ${url}`);
