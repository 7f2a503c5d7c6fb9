// Ways to spoil a valid text, value or file.

const PROTOTYPE_KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty'];

const ODD_TEXTS = [
  ...PROTOTYPE_KEYS,
  ...['', ' ', '\0', '\ud800', '\udc00', '\uffff', '\ufeff', '\u2028', '\r\n', '\t', '\x7f', '\x85'],
  ...['é', 'İ', 'ß', '😀', '\u202e', '٣', '%', '%00', '%ff', '%E0%A4%A', '%ED%A0%80', '%2F', '..', '../'],
  ...['-1', '0', '1.5', '1e999', 'NaN', '2147483648', '9007199254740993', '9'.repeat(400), 'null', 'true'],
  ...['0000-00-00', '0000-01-01T00:00:00Z', '9999-12-31T23:59:59-23:59', '+275760-09-13T00:00:00Z'],
  ...['"', "'", '\\', '<', '>', '&', '&#0;', '&#xD800;', '&#99999999999;', '<!--', '<![CDATA[', ']]>'],
  ...['{', '}', '[', ']', '(', ')', ',', ';', ':', '=', '#', '?', '*', '_', '.', '-', '$&', '${', '\n'],
  'x'.repeat(300),
  'é'.repeat(1500),
];

const nested = (depth) => (depth === 0 ? [] : [nested(depth - 1)]);

const ODD_VALUES = [
  ...[null, true, false, 0, -1, 1.5, 2 ** 31, 2 ** 53, 1e21, 1e308, -1e308, 5e-324],
  ...[[], [null], [[]], ['a', 'b'], {}, { a: 1 }, { length: 1e9 }, { toString: 1, valueOf: 1 }],
  JSON.parse('{"__proto__": {"polluted": true}}'),
  nested(300),
];

// A server may call a URL that it is sent. So the host and port of one stay as they are: those of a test's server.
const ORIGIN = /(https?(?::\/\/|%3A%2F%2F)[\w.-]+(?:(?::|%3A)\d+)?(?:\/|%2F)?)/;

/** The text in pieces, between which it may be cut: words, numbers, origins and single other characters. */
export function piecesOf(text) {
  return text
    .split(ORIGIN)
    .flatMap((part, index) => (index % 2 ? [part] : (part.match(/[a-z]+|\d+|./gis) ?? [])));
}

export function spoilText(text, { below, pick }) {
  const pieces = piecesOf(text);
  const at = below(pieces.length + 1);
  const some = pieces.slice(at, at + 1 + below(8));
  pick([
    () => pieces.splice(at, 0, pick(ODD_TEXTS)),
    () => pieces.splice(at, 1, pick(ODD_TEXTS)),
    () => pieces.splice(at, 1, pick(ODD_TEXTS)),
    () => pieces.push(pick(ODD_TEXTS)),
    () => pieces.splice(at, some.length),
    () => pieces.splice(at, 0, ...some),
    () => pieces.splice(below(pieces.length + 1), 0, ...some),
    () => pieces.splice(at),
  ])();
  return pieces.join('');
}

/** A copy in which one part, at any depth, is changed, missing, repeated or new. */
export function spoilValue(value, chance) {
  const { pick, oneIn } = chance;
  const odd = () => pick(oneIn(2) ? ODD_TEXTS : ODD_VALUES);
  if (typeof value === 'string' && !oneIn(3)) return spoilToken(value, chance) ?? spoilText(value, chance);
  if (typeof value !== 'object' || value === null || oneIn(15)) return oneIn(8) ? [value, value] : odd();
  const entries = Object.entries(value);
  const entry = pick(entries);
  if (!entry || oneIn(10)) entries.push([pick(oneIn(2) ? PROTOTYPE_KEYS : ODD_TEXTS), odd()]);
  else if (oneIn(9)) entries.splice(entries.indexOf(entry), 1);
  else if (Array.isArray(value) && oneIn(5)) entries.push(entry);
  else entry[1] = spoilValue(entry[1], chance);
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** JWTs, cursors and client ids hold JSON in base64url, which is read before any signature is checked. */
function spoilToken(text, chance) {
  const encoded = chance.pick(text.match(/\b(eyJ|WyJ)[\w-]+/g) ?? []);
  try {
    const spoiled = spoilValue(JSON.parse(Buffer.from(encoded, 'base64url').toString()), chance);
    return text.replace(encoded, Buffer.from(JSON.stringify(spoiled)).toString('base64url'));
  } catch {
    return undefined;
  }
}

/** The text as a file: spoiled, or in an encoding that is wrong, broken or unexpected. */
export function spoilBytes(text, chance) {
  const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');
  if (!chance.oneIn(5)) return Buffer.from(spoilText(text, chance));
  return chance.pick([
    () => Buffer.from(spoilText(text, chance), 'latin1'),
    () => Buffer.from(`\ufeff${text}`),
    () => Buffer.from(text.replaceAll('\n', '\r')),
    () => Buffer.concat([Buffer.from(text), Buffer.from([0xf0, 0x9f])]),
    () => Buffer.concat([Buffer.from([0x1f, 0x8b, 8]), Buffer.from(text)]),
    utf16,
    () => utf16().swap16(),
    () => utf16().subarray(0, -1),
  ])();
}

export const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
