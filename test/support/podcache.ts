import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../packages/core/src/index.ts';
import { readFeed } from '../../packages/feeds/src/index.ts';
import { openCache } from '../../packages/podcache/src/index.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { startOrigin } from './origin.ts';

export const md5 = (bytes) => createHash('md5').update(bytes).digest('hex');

const NAMESPACES = `xmlns:om="http://purl.org/rss/modules/membership/" xmlns:podcache="urn:any"
xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"`;

export const show = (...parts) =>
  `<rss version="2.0" ${NAMESPACES}><channel><title>Show</title>${parts.join('')}</channel></rss>`;

/** Its file is `/NAME.mp3`, and the digits in its name are its day. */
export function item(name, { url = `/${name}.mp3`, type = 'audio/mpeg', attributes = '', inside = '' } = {}) {
  const date = new Date(Date.UTC(2026, 0, Number(name.replace(/\D/g, '')))).toUTCString();
  return `<item><title>${name}</title><guid>${name}</guid><pubDate>${date}</pubDate>
<enclosure url="${url}" type="${type}" ${attributes}/>${inside}</item>`;
}

/** Each path in `paths` is a body, a status or a handler. `sent` lists the files whose body was asked for. */
export async function startPodcaster(paths) {
  const sent = [];
  const origin = await startOrigin((request, response) => {
    const path = decodeURIComponent(request.url.split('?')[0]);
    const answer = paths[path] ?? 404;
    if (typeof answer === 'function') return answer(request, response);
    if (typeof answer === 'number') return response.writeHead(answer).end();
    const etag = `"${md5(answer)}"`;
    if (request.headers['if-none-match'] === etag) return response.writeHead(304).end();
    if (!path.endsWith('.xml')) sent.push(path);
    response.writeHead(200, { etag, 'content-length': Buffer.byteLength(answer) }).end(answer);
  });
  return { ...origin, paths, sent };
}

export async function readCacheFeed(url) {
  const { feed } = readFeed(await (await fetch(url)).bytes());
  return feed.items.map(({ title, podcache, enclosures: [enclosure] }) => ({
    name: title.replace('Show: ', ''),
    ...podcache,
    ...enclosure,
  }));
}

/** A cache in this process, on a clock that only `after` moves. */
export async function startCache(podcaster, chosen = {}) {
  const settings = {
    title: 'Podcache',
    folder: temporaryFolder(),
    quota: 1e7,
    episodesPerFeed: 100,
    delivery: 'direct',
    trackers: [],
    announcements: [],
    pollEvery: 15 * MINUTE,
    recheckEvery: 6 * HOUR,
    keepUnreachable: DAY,
    allowPrivate: true,
    feeds: Object.keys(podcaster.paths)
      .filter((path) => path.endsWith('.xml'))
      .map((path) => podcaster.url + path),
    ...chosen,
  };
  const warnings = [];
  const errors = [];
  const log = { info() {}, warn: (line) => warnings.push(line), error: (line) => errors.push(line) };
  let time = Date.UTC(2026, 5, 1);
  let cache: Awaited<ReturnType<typeof openCache>>;
  let listener: ReturnType<typeof cache.listenerAt>;
  const server = await startOrigin((request, response) => listener(request, response));
  const url = `${server.url}/cache`;
  const open = async () => {
    cache = await openCache(settings, log, () => time);
    listener = cache.listenerAt(url);
  };
  await open();
  onTestFinished(async () => {
    await cache.close();
    if (errors.length > 0) throw new Error(errors.join('\n'));
  });
  const listed = () => readCacheFeed(`${url}/feed.xml`);
  const names = async () => (await listed()).map(({ name }) => name).sort();
  return {
    url,
    settings,
    warnings,
    listed,
    names,
    /** Lets time pass, refreshes, and gives the names that are listed then. */
    async after(wait = 0) {
      time += wait;
      await cache.refresh();
      return names();
    },
    async restart(changes = {}, meanwhile = () => {}) {
      await cache.close();
      meanwhile();
      Object.assign(settings, changes);
      await open();
    },
    files: () => filesIn(settings.folder),
    bytesOnDisk: () => filesIn(settings.folder).reduce((total, file) => total + statSync(file).size, 0),
  };
}

export function filesIn(folder) {
  return readdirSync(join(folder, 'feeds'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.startsWith('index.json'))
    .map((entry) => join(entry.parentPath, entry.name));
}
