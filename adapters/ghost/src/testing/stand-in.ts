import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { jwtVerify } from 'jose';
import { onTestFinished } from 'vitest';
import { filterRows } from './filter.ts';

export const ADMIN_KEY = `${'a1'.repeat(12)}:${'b2'.repeat(32)}`;
const API_PATH = '/ghost/api/admin/';
const MOST_ROWS = 100;

let lastId = 0;
/** Like Ghost's, they rise in the order in which they were made. */
export const newId = () => (++lastId).toString(16).padStart(24, '0');

export const failure = (status, message, context = null) => ({
  status,
  body: { errors: [{ message, context }] },
});

/**
 * Ghost's Admin API on loopback, for one test. With `isHosted`, the site redirects /ghost/ to another origin.
 *
 * - `rows.posts`, `rows.tiers` and any other array put in `rows` are listed as Ghost lists them.
 * - `settings` holds the site's settings by key.
 * - `routes['PUT members/ID/'] = (call) => answer` serves anything else that needs the key.
 * - `files['/content/media/a.mp3'] = bytes` is served to anyone.
 * - `fault = (call) => answer | undefined` is asked first, at each call of the API.
 *
 * A call is `{ method, path, query, body, authorization }`, and all are kept in `calls`. An answer is
 * `{ status?, headers?, body? }`, whose body is sent as JSON unless it is a string, or else 'hang up'.
 */
export async function startStandIn({ isHosted = false } = {}) {
  const api = await serve(async (request, url) => {
    if (!url.pathname.startsWith(API_PATH)) return pageAt(ghost, url);
    const body = await text(request);
    const call = {
      method: request.method,
      path: url.pathname.slice(API_PATH.length),
      query: Object.fromEntries(url.searchParams),
      body: body === '' ? undefined : JSON.parse(body),
      authorization: request.headers.authorization,
    };
    ghost.calls.push(call);
    return (await ghost.fault?.(call)) ?? answerTo(ghost, call);
  });
  const redirect = (request, url) =>
    url.pathname.startsWith('/ghost/')
      ? { status: 301, headers: { location: api.origin + request.url } }
      : pageAt(ghost, url);
  const front = isHosted ? await serve(redirect) : api;
  const ghost = {
    site: { url: front.origin, adminKey: ADMIN_KEY },
    settings: { title: 'Field Notes', description: 'Hedges & ditches', locale: 'en', is_private: false },
    rows: {
      posts: [],
      tiers: [{ id: newId(), slug: 'free', name: 'Free', type: 'free', active: true, visibility: 'public' }],
    },
    routes: {},
    files: {},
    fault: undefined,
    calls: [],
    stop: api.stop,
  };
  return ghost;
}

async function answerTo(ghost, call) {
  const route = `${call.method} ${call.path}`;
  if (route === 'GET site/')
    return { body: { site: { title: ghost.settings.title, url: `${ghost.site.url}/` } } };
  const refusal = await refusalOf(call.authorization);
  if (refusal) return refusal;
  if (ghost.routes[route]) return ghost.routes[route](call);
  if (route === 'GET settings/') {
    return { body: { settings: Object.entries(ghost.settings).map(([key, value]) => ({ key, value })) } };
  }
  const resource = /^GET (\w+)\/$/.exec(route)?.[1];
  const rows = ghost.rows[resource];
  return rows ? { body: pageOf(resource, rows, call.query) } : failure(404, 'Resource not found');
}

async function refusalOf(authorization = '') {
  const [id, secret] = ADMIN_KEY.split(':');
  const token = /^Ghost (.+)/.exec(authorization)?.[1];
  if (!token) return failure(403, 'Authorization failed');
  try {
    const checks = { audience: '/admin/', algorithms: ['HS256'], maxTokenAge: '5m' };
    const { protectedHeader } = await jwtVerify(token, Buffer.from(secret, 'hex'), checks);
    return protectedHeader.kid === id ? undefined : failure(401, 'Unknown Admin API Key');
  } catch {
    return failure(401, 'Invalid token: invalid signature');
  }
}

function pageOf(resource, rows, { filter, order, limit = '15', page = '1', fields, include = '' }) {
  const matching = filterRows(rows, filter);
  if (order === 'id asc') matching.sort((a, b) => (a.id < b.id ? -1 : 1));
  const size = Math.min(Number(limit) || MOST_ROWS, MOST_ROWS);
  const wanted = fields && `${fields},${include}`.split(',');
  const shown = matching
    .slice((page - 1) * size, page * size)
    .map((row) => (wanted ? Object.fromEntries(wanted.map((key) => [key, row[key]])) : row));
  const total = matching.length;
  const pagination = { page: Number(page), limit: size, pages: Math.ceil(total / size), total };
  return { [resource]: shown, meta: { pagination } };
}

function pageAt({ files }, { pathname }) {
  const file = files[pathname];
  return file ? { body: file } : { status: 404, body: '<!doctype html><h1>Page not found</h1>' };
}

async function serve(answerFor) {
  const server = createServer(async (request, response) => {
    const answer = await answerFor(request, new URL(request.url, 'http://127.0.0.1'));
    if (answer === 'hang up') return void response.destroy();
    const { status = 200, headers, body = '' } = answer;
    const bytes = typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body);
    response.writeHead(status, { 'content-length': Buffer.byteLength(bytes), ...headers }).end(bytes);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const stop = () => {
    server.closeAllConnections();
    server.close();
  };
  onTestFinished(stop);
  return { origin: `http://127.0.0.1:${server.address().port}`, stop };
}
