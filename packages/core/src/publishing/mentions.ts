import { decodeHTMLAttribute } from 'entities';

// Finds a URL in text however it is spelled there: with another scheme or none, escaped for HTML or
// JSON, with or without a tracking prefix or query string, or as a parameter of a player's URL.

const URL_IN_TEXT =
  /(?:(?:https?|file)(?::|%3A)|\/\/|(?<![\w.-])(?:[\w-]+\.)+[a-z]{2,}(?::\d+)?\/)[^\s"<>]+/gi;
/** Characters that may belong to a URL, but more often end it. */
const POSSIBLE_END = /['),;\]|]|&(?:quot|lt|gt|nbsp|#0?3[49]);|[.:!?]+$/g;
const HOST =
  /(?:(?<=\/\/|\/\/[^/]*@)[^\s/?@]+|(?<=^|[/=@])(?:(?:[a-z0-9-]+\.)+[a-z0-9-]+|localhost)(?::\d+)?)(?=[/?]|$)/gi;
const STATIC_FILE = /\/[^/]*\.(?!php|aspx?|cgi|jsp|html?)[a-z0-9]{2,5}$/i;
const LONGEST_URL = 4096;
const MOST_NESTED_URLS = 12;
const MOST_WORDS_IN_URL = 32;

/** Maps URLs to values, and finds them again under any of their spellings. */
export class UrlIndex<Value> {
  readonly #values = new Map<string, Value[]>();
  /** Of each URL that holds a space, the part before it. */
  readonly #firstWords = new Set<string>();

  add(url: string, value: Value): void {
    for (const { whole, path } of nestedUrls(url)) {
      if (/\s/.test(whole)) this.#firstWords.add(whole.replace(/\/?\s.*/s, ''));
      // The query of a script names the file; that of a static file only tracks or signs.
      for (const key of new Set(STATIC_FILE.test(path) ? [whole, path] : [whole])) {
        const values = this.#values.get(key);
        if (values) values.push(value);
        else this.#values.set(key, [value]);
      }
    }
  }

  /** The closest match that `accepts` agrees to. */
  find(url: string, accepts: (value: Value) => boolean = () => true): Value | undefined {
    const nested = nestedUrls(url);
    for (const key of [...nested.map(({ whole }) => whole), ...nested.map(({ path }) => path)]) {
      const value = this.#values.get(key)?.find(accepts);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Whether the URL is here to its last character, and not only by its path. */
  hasExactly(url: string): boolean {
    return nestedUrls(url).some(({ whole }) => this.#values.has(whole));
  }

  /** Whether some URL here starts like this and goes on after a space. */
  continuesAfter(start: string): boolean {
    return (
      this.#firstWords.size > 0 &&
      nestedUrls(start).some(({ whole }) => this.#firstWords.has(whole.replace(/\/?\s.*/s, '')))
    );
  }
}

/** The URL itself and each URL inside it, without scheme or fragment, outermost first. */
function nestedUrls(url: string): { whole: string; path: string }[] {
  const unescaped = decodeHTMLAttribute(url.slice(0, LONGEST_URL)).replaceAll('\\/', '/').replace(/#.*/s, '');
  const text = percentDecode(percentDecode(unescaped));
  if (/^file:/i.test(text)) return [{ whole: text, path: text }];
  return [...text.matchAll(HOST)]
    .slice(0, MOST_NESTED_URLS)
    .map(({ 0: host, index }) => {
      const plainHost = host.toLowerCase().replace(/\.?(?::80|:443)?$/, '');
      const whole = plainHost + text.slice(index + host.length).replace(/\/(?=\?|$)/, '');
      return { whole, path: whole.replace(/[?&].*/s, '') };
    })
    .filter(({ whole }, depth) => depth === 0 || whole.includes('/'));
}

function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Replaces each URL in the text for which `replacement` has an answer. `known` helps to tell where one ends. */
export function replaceUrls(
  text: string,
  known: UrlIndex<unknown>,
  replacement: (url: string) => string | undefined,
): string {
  // Most of a feed's strings are names, numbers and titles.
  if (!/[:%/]/.test(text)) return text;
  let result = '';
  let copiedUpTo = 0;
  const pattern = new RegExp(URL_IN_TEXT);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const runs = known.continuesAfter(match[0]) ? withFollowingWords(text, match) : [match[0]];
    const answered = runs.flatMap(possibleUrlsIn).filter((url) => replacement(url) !== undefined);
    // A query may hold a comma or a bracket. Cut there, it would match by its path and leave the rest behind.
    const url = answered.find((candidate) => known.hasExactly(candidate)) ?? answered[0];
    if (url === undefined) continue;
    result += text.slice(copiedUpTo, match.index) + replacement(url);
    copiedUpTo = match.index + url.length;
    pattern.lastIndex = copiedUpTo;
  }
  return result + text.slice(copiedUpTo);
}

/** The match alone, then with one more word each time, up to the next URL. */
function withFollowingWords(text: string, match: RegExpExecArray): string[] {
  const runs = [match[0]];
  const word = /\s+(?![^\s"<>]*\/\/)[^\s"<>]+/y;
  word.lastIndex = match.index + match[0].length;
  while (runs.length < MOST_WORDS_IN_URL && word.test(text))
    runs.push(text.slice(match.index, word.lastIndex));
  return runs;
}

/** The run up to each place where its URL may end, shortest first. */
function possibleUrlsIn(run: string): string[] {
  const ends = [...run.slice(0, LONGEST_URL).matchAll(POSSIBLE_END)].filter(
    ({ 0: mark, index }) => mark !== ';' || !/&#?\w+$/.test(run.slice(Math.max(0, index - 8), index)),
  );
  return [...ends.slice(0, MOST_NESTED_URLS).map(({ index }) => run.slice(0, index)), run];
}

/** A copy of plain data with every string in it, at any depth, passed through `change`. */
export function mapStrings<Data>(data: Data, change: (text: string) => string): Data {
  if (typeof data === 'string') return change(data) as Data;
  if (Array.isArray(data)) return data.map((entry) => mapStrings(entry, change)) as Data;
  if (typeof data !== 'object' || data === null) return data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, mapStrings(value, change)]),
  ) as Data;
}
