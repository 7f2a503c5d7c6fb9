import { unescape as percentDecode } from 'node:querystring';
import { PATHS } from './urls.ts';

// Which URLs are somebody's own, as far as their spelling shows.

const LOGIN = /^([a-z][a-z\d+.:-]*:\/\/)[^/?#]*@/i;
const INNER_URL = /(?<=.)https?(?::\/\/|%(?:25)?3A%(?:25)?2F)/gi;

/** Paths with a secret that can be cut out, so that the rest still names the same show or episode. */
const SECRET_SEGMENTS: [pattern: RegExp, replacement: string][] = [
  [new RegExp(`(${PATHS.feeds})[^/.]+(?:/|$)(?=$|[^/]+\\.\\w+$)`), '$1'],
  [new RegExp(`(${PATHS.media})[^/.]+/(?=[^/]+$)`), '$1'],
  // Substack, also on a publication's own domain.
  [/(\/feed\/podcast\/\d+(?:\/s\/\d+)?)\/private\/[^/]+$/, '$1.rss'],
];

/** Addresses that have no public form. */
const SECRET_ADDRESSES = [
  /[/.]patreon\.com\/api\/rss\/u\//i,
  /[/.]supercast\.(?:com|tech)\/feeds\/./i,
  /[/.]supportingcast\.fm\/content\/./i,
  /[/.]passport\.online\/feed\/\w+\/./i,
  /\/(?:subscribers\.transistor|private\.captivate)\.fm\/./i,
  // One of our feed tokens in a URL that is mangled, or that of a member's page of app buttons.
  new RegExp(`(?:${PATHS.feeds}|${PATHS.media}|${PATHS.apps})[\\da-f]{40}`),
  // The parts of one of our streams, and what `reader serve` gives to apps.
  new RegExp(`${PATHS.media}[^/?#]+/[^?#]`),
  /:\/\/(?:127\.0\.0\.1|localhost|\[::1\]):\d+\/[\w-]{24}\/(?:feed\.xml|media\/)/,
  // A JWT.
  /(?<![\w-])eyJ[\w-]+\.[\w-]+\.[\w-]{16}/,
];

// These are held against a parameter's name in lower case, with a dash between its words.
const PASSWORD_PARAMETER = /(?:^|-)(?:pass|passwd|password|pwd|pw)$/;
const SECRET_PARAMETER =
  /^(?!utm-).*(?:token|secret|signature|credential|authori[sz]ation|(?:api|access|auth|feed)key|sess(?:ion)?-?id$|(?:^|-)(?:auth|key|sig|jwt|hmac|hdnts|hdnea)(?:-|$))/;
const DOUBTFUL_PARAMETER = /session|passw|userkey$|^code$/;
/** No secrets themselves, but they come with one and change with it. */
const COMPANION_PARAMETER = /^(?:x-(?:amz|goog)-.*|expires?|exp|policy|user(?:-?name)?|login|email|uuid)$/;

/** A path of only such words is the same for every show or episode on its host. */
const COMMON_WORD =
  /^(?:|v\d|api|index|php|aspx?|feeds?|rss2?|atom|xml|podcasts?|private|premium|members?|subscribers?|episodes?|download|get|play|stream|media|audio|file|mp3|m4a)$/i;

/** The URL itself if it is public, else itself less the secret. Undefined where no public form is left. */
export function publicFormOf(url: string): string | undefined {
  const [, address = '', query, fragment] = /^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s.exec(url) ?? [];
  const anonymous = address.replace(LOGIN, '$1');
  const place = SECRET_SEGMENTS.reduce((text, [pattern, rest]) => text.replace(pattern, rest), anonymous);
  const [keptQuery, keptFragment] = [withoutSecretParameters(query), withoutSecretParameters(fragment)];
  const rest = place + prefixed('?', keptQuery) + prefixed('#', keptFragment);

  const secretWasItsName = keptQuery !== query && keptQuery === undefined && namesNothing(place);
  const isStillSecret = SECRET_ADDRESSES.some((pattern) => pattern.test(rest)) || wrapsPrivateUrl(rest);
  return secretWasItsName || isStillSecret ? undefined : rest;
}

/** For where a wrong yes costs little: it also counts parameters that are only sometimes secrets. */
export function mayHoldCredential(url: string): boolean {
  const names = [...(URL.parse(url)?.searchParams.keys() ?? [])];
  return publicFormOf(url) !== url || names.some((name) => DOUBTFUL_PARAMETER.test(dashed(name)));
}

/** Still tells one private URL from another, but holds nothing that a person chose. */
export function withoutPasswords(url: string): string {
  const [address = '', ...parameters] = (URL.parse(url)?.href ?? url).split(/[?&]/);
  const kept = parameters.filter((pair) => !PASSWORD_PARAMETER.test(nameOf(pair)));
  return [address.replace(LOGIN, '$1'), ...kept].join('&');
}

/** `accessToken`, `access_token` and `Access-Token` all become `access-token`. */
export function dashed(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1-$2')
    .replace(/[^a-z\d]+/gi, '-')
    .toLowerCase();
}

function withoutSecretParameters(parameters: string | undefined): string | undefined {
  const pairs = parameters?.split('&') ?? [];
  if (!pairs.some(isSecret)) return parameters;
  const kept = pairs.filter((pair) => !isSecret(pair) && !COMPANION_PARAMETER.test(nameOf(pair)));
  return kept.join('&') || undefined;
}

function isSecret(pair: string): boolean {
  const name = nameOf(pair);
  return (SECRET_PARAMETER.test(name) || PASSWORD_PARAMETER.test(name)) && /=./.test(pair);
}

function nameOf(pair: string): string {
  return dashed(percentDecode(pair.split('=', 1)[0] ?? '').replace(/^amp;/, ''));
}

function namesNothing(place: string): boolean {
  const [, , , ...segments] = place.split('/');
  return segments.flatMap((segment) => segment.split(/[._-]/)).every((word) => COMMON_WORD.test(word));
}

/** Redirectors and apps' links carry another URL in their path or query, often encoded. */
function wrapsPrivateUrl(url: string): boolean {
  if (url.search(INNER_URL) === -1) return false;
  const starts = [...url.matchAll(INNER_URL)];
  return starts.some(({ index }, number) => {
    const inner = url.slice(index, starts[number + 1]?.index);
    const decoded = /^https?:/i.test(inner) ? inner : percentDecode(inner.split('&', 1)[0] ?? '');
    const plain = /^https?:/i.test(decoded) ? decoded : percentDecode(decoded);
    return publicFormOf(plain) !== plain;
  });
}

function prefixed(mark: string, text: string | undefined): string {
  return text === undefined ? '' : mark + text;
}
