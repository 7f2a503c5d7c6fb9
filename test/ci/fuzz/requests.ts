import { request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { spoilBytes, spoilText, spoilValue } from './spoil.ts';

// A sample is a valid request: { method, url, headers, json or form, claims, sign }.
// `sign` is given the body and the claims as they are sent, and answers with headers or another body.

const HEADERS = {
  accept: ['text/html', 'application/json;q=0.5, */*;q=0', 'application/vc+jwt'],
  'accept-encoding': ['gzip;q=1.0, identity;q=0', 'br, *'],
  authorization: ['Basic YTpi', 'Bearer a', 'DPoP a', `Lightning ${'0'.repeat(64)}`],
  'content-encoding': ['gzip', 'br', 'deflate'],
  'content-type': [
    'application/json; charset=utf-16',
    'application/x-www-form-urlencoded; charset=iso-8859-1',
  ],
  cookie: ['a=b; c="d"'],
  dpop: ['e30.e30.e30'],
  host: ['localhost:1'],
  'if-match': ['"2026-05-01T10:00:00Z"', '*'],
  'if-modified-since': ['Thu, 01 Jan 2026 00:00:00 GMT'],
  'if-none-match': ['W/"a", "b"', '*'],
  'if-range': ['"a"', 'Thu, 01 Jan 2026 00:00:00 GMT'],
  origin: ['null'],
  range: ['bytes=0-10', 'bytes=-5', 'bytes=5-, 1-2'],
  'user-agent': ['AntennaPod/3.4.0 (1 subscribers)'],
  'x-forwarded-for': ['::ffff:127.0.0.1, 127.0.0.1:80'],
  'x-forwarded-proto': ['https'],
};
/** Not DELETE, which would leave nothing for the requests after it. */
const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'OPTIONS'];
const PATIENCE = 60_000;

/** A lone surrogate gets the three bytes that UTF-8 forbids. */
const escaped = (text, unsafe) =>
  text.replace(unsafe, (character) =>
    character.isWellFormed() ? encodeURIComponent(character) : '%ED%A0%80',
  );

/** A list becomes a repeated field, and an object fields with brackets. */
function asForm(value, name) {
  if (Array.isArray(value)) return value.map((each) => asForm(each, name)).join('&');
  if (typeof value === 'object' && value !== null) {
    const fields = Object.entries(value).map(([key, each]) => asForm(each, name ? `${name}[${key}]` : key));
    return fields.join('&');
  }
  return [name ?? '', String(value)].map((part) => escaped(part, /[^\w.-]/gu)).join('=');
}

function asHeader(value) {
  if (Array.isArray(value)) return value.length > 0 ? value.flat(Infinity).map(asHeader) : '';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return Buffer.from(text.replace(/[^\t -~\x80-\uffff]/g, '')).toString('latin1');
}

export function partsOf({ url, method, headers = {}, ...sample }) {
  const { origin, pathname, searchParams } = new URL(url);
  const type = sample.form ? 'application/x-www-form-urlencoded' : sample.json && 'application/json';
  return {
    ...sample,
    origin,
    path: pathname,
    query: Object.fromEntries(searchParams),
    method: method ?? (type ? 'POST' : 'GET'),
    headers: { ...(type && { 'content-type': type }), ...headers },
  };
}

const textOf = ({ form, json }) => (form === undefined ? (JSON.stringify(json) ?? '') : asForm(form));

/** Most changes go to the fields that this request has. */
export function spoilRequest(parts, chance) {
  const { pick, oneIn } = chance;
  const spoil = (part) => () => ({ [part]: spoilValue(parts[part], chance) });
  const header = (name, value) => ({ headers: { ...parts.headers, [name]: value } });
  const own = ['form', 'json', 'claims', 'query'].filter((part) => Object.keys(parts[part] ?? {}).length > 0);
  const ways = [
    ...own.flatMap((part) => Array(10).fill(spoil(part))),
    ...(parts.form || parts.json ? [() => ({ bytes: spoilBytes(textOf(parts), chance) })] : []),
    ...(parts.form
      ? [
          () => ({
            form: undefined,
            json: spoilValue(parts.form, chance),
            ...header('content-type', 'application/json'),
          }),
        ]
      : []),
    ...Array(2).fill(() => {
      const segments = parts.path.split('/');
      const at = Math.max(1, segments.length - 1 - chance.below(3));
      return { path: segments.with(at, spoilText(segments[at], chance)).join('/') };
    }),
    () => {
      const name = pick(Object.keys(parts.headers)) ?? 'cookie';
      return header(name, spoilValue(parts.headers[name] ?? '', chance));
    },
    ...Array(2).fill(() => {
      const name = pick(Object.keys(HEADERS));
      return header(name, oneIn(3) ? pick(HEADERS[name]) : spoilText(pick(HEADERS[name]), chance));
    }),
    () => (oneIn(2) ? { method: pick(METHODS) } : spoil('query')()),
  ];
  return { ...parts, ...pick(ways)() };
}

/** Not by `fetch`, which would mend much of what is wrong. */
export async function send(parts) {
  const { origin, method } = parts;
  const query = asForm(parts.query);
  const path = escaped(parts.path, /[^!-~]/gu) + (query && `?${query}`);
  const plain = parts.bytes ?? Buffer.from(textOf(parts));
  const { body = plain, ...signed } = (await parts.sign?.(plain, parts.claims)) ?? {};
  const headers = Object.fromEntries(
    Object.entries({ ...signed, ...parts.headers }).map(([name, value]) => [name, asHeader(value)]),
  );
  headers['content-length'] = Buffer.byteLength(body);
  const sent = { method, path, headers, body: String(plain), claims: parts.claims };
  return new Promise((resolve) => {
    const fail = (error) => resolve({ sent, status: error.code, text: error.message });
    httpRequest(origin, { method, path, headers, signal: AbortSignal.timeout(PATIENCE) }, (response) =>
      buffer(response).then((bytes) => {
        const { statusCode: status, headers } = response;
        resolve({ sent, status, location: headers.location, text: bytes.toString() });
      }, fail),
    )
      .on('error', fail)
      .end(body);
  });
}
