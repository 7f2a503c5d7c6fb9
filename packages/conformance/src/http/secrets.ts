import { unescape as percentDecoded, escape as percentEncoded } from 'node:querystring';
import { webUrl } from '../urls.ts';

const MASK = '***';
/** A shorter value is masked where it stands under its name, but elsewhere it may be an ordinary word. */
const SHORTEST_LEARNED = 8;
/** A publisher could otherwise name so many that masking never ends. */
const MOST_LEARNED = 2000;

const NAMES =
  '[\\w-]{0,30}(?:token|secret|password|signature|session_?id|preimage|api_?key|credential|proofValue|commitment)|code|code_verifier|quote|key|auth|sig|jwt|ticket';
const JSON_MEMBER = new RegExp(`("(?:${NAMES})"\\s{0,9}:\\s{0,9}")((?:[^"\\\\]|\\\\.)+)`, 'gi');
const PARAMETER = new RegExp(`((?:^|[?&;])(?:${NAMES})=)([^&\\s"'<>#]+)`, 'gim');
const JWT = /(?<![\w-])eyJ[\w-]{8,}\.[\w.-]*[\w-]/g;
const URL_LOGIN = /(:\/\/)[^/\s"'<>@]{1,500}@/g;
const PATH_SEGMENT = /(?<=\/)[\w-]{20,}/g;
const SECRET_HEADER = /^((proxy-)?authorization|dpop|(set-)?cookie|.*-(token|key|secret|signature))$/i;

/** Random by its look: a slug or a short digest is not. */
export function looksLikeToken(text: string): boolean {
  if (!/^[\w.~-]{20,}$/.test(text)) return false;
  const caseChanges = text.match(/[a-z\d][A-Z]/g)?.length ?? 0;
  return caseChanges >= 3 || /[a-z\d]{24}|^[\da-f-]{36}$/i.test(text);
}

/** What must not appear in a report: values that were named or learned, and whatever looks like a token. */
export class Secrets {
  readonly #values = new Set<string>();
  #longestFirst: string[] | undefined;

  add(value: string): void {
    if (value === '') return;
    const spellings = [percentEncoded(Buffer.from(value).toString()), JSON.stringify(value).slice(1, -1)];
    for (const spelling of [value, percentDecoded(value), ...spellings]) this.#values.add(spelling);
    this.#longestFirst = undefined;
  }

  addFromUser({ feedUrl, token }: { feedUrl: string; token?: string }): void {
    const publicUrl = webUrl(feedUrl);
    const memberUrl = webUrl(token);
    for (const part of partsOf(publicUrl)) if (looksLikeToken(part)) this.add(part);
    if (publicUrl?.password) this.add(publicUrl.password);
    this.add(memberUrl ? memberUrl.password : (token ?? ''));
    // Whatever sets a member's URL apart from the public one may be its token.
    const known = new Set(partsOf(publicUrl));
    const own = partsOf(memberUrl).filter((part) => !known.has(part));
    const tokens = own.filter(looksLikeToken);
    for (const part of tokens.length > 0 ? own.filter((each) => each.length > 12) : own) this.add(part);
  }

  /** Finds values under the names that secrets usually have, to mask them wherever else they turn up. */
  learn(text: string, headers: [string, string][]): void {
    const named = [JSON_MEMBER, PARAMETER].flatMap((pattern) => [...text.matchAll(pattern)]);
    const inHeaders = headers
      .filter(([name]) => SECRET_HEADER.test(name))
      .map(([name, value]) => (/cookie/i.test(name) ? /=([^;]*)/ : /^(?:\S+ )?(.*)/).exec(value)?.[1]);
    for (const value of [...named.map((match) => match[2]), ...inHeaders]) {
      // Discovery has a `token` that is an endpoint.
      const isSecret = value !== undefined && value.length >= SHORTEST_LEARNED && !isEndpoint(value);
      if (isSecret && this.#values.size < MOST_LEARNED) this.add(value);
    }
  }

  areIn(text: string): boolean {
    return this.mask(text) !== text;
  }

  mask(text: string): string {
    this.#longestFirst ??= [...this.#values].sort((one, other) => other.length - one.length);
    return this.#longestFirst
      .reduce((rest, value) => rest.replaceAll(value, MASK), text)
      .replace(JSON_MEMBER, (whole, name, value) => (isEndpoint(value) ? whole : name + MASK))
      .replace(PARAMETER, `$1${MASK}`)
      .replace(JWT, MASK)
      .replace(URL_LOGIN, `$1${MASK}@`)
      .replace(PATH_SEGMENT, (segment) => (looksLikeToken(segment) ? MASK : segment));
  }

  maskHeader(name: string, value: string): string {
    if (!SECRET_HEADER.test(name)) return this.mask(value);
    return (/^(Bearer|Basic|DPoP) /i.exec(value)?.[0] ?? '') + MASK;
  }
}

function isEndpoint(value: string): boolean {
  return /^https?:\\?\/\\?\//.test(value);
}

function partsOf(url: URL | undefined): string[] {
  if (!url) return [];
  const segments = url.pathname
    .split('/')
    .map((segment) => segment.replace(/\.(xml|rss|atom|json|rdf)$/, ''));
  const parameters = [...url.searchParams].map(([name, value]) => value || name);
  return [...segments, ...parameters, url.username].filter((part) => part !== '');
}
