import { dropControlCharacters, htmlParser } from '@open-membership/core';
import { escapeAttribute } from 'entities';
import type { Parser } from 'htmlparser2';
import { PostError } from './post-error.ts';

/** Gives the URL to write in place of a reference, or undefined to drop it. */
type Resolve = (reference: string, use: 'link' | 'embed') => string | undefined;

const LINK_ATTRIBUTES = new Set(['href', 'xlink:href', 'cite', 'action']);
const EMBED_ATTRIBUTES = new Set(['src', 'poster', 'data', 'background']);
const SRCSET_CANDIDATE = /([^\s,](?:\S*[^\s,])?)(\s[^,]*)?/g;

/** Resolves every URL in the markup, and closes the elements that it leaves open, as a preview may. */
export function rewriteLinks(typed: string, resolve: Resolve): string {
  // This reads the same, and leaves `file:` URLs only where we write them.
  const markup = withoutFileUrls(typed);
  const pieces: string[] = [];
  const closingTags: string[] = [];
  let copiedUntil = 0;
  let isAtEnd = false;

  const parser: Parser = htmlParser(
    {
      onopentag(name, attributes) {
        const typedPairs = Object.entries(attributes);
        const pairs = typedPairs.map(([key, value]) => [key, rewriteAttribute(key, value, resolve)] as const);
        if (pairs.every(([key, value]) => value === attributes[key])) return;
        const written = pairs.map(([key, value]) =>
          value === undefined ? '' : ` ${key}="${escapeAttribute(value)}"`,
        );
        const end = markup.startsWith('/>', parser.endIndex - 1) ? ' />' : '>';
        pieces.push(markup.slice(copiedUntil, parser.startIndex), `<${name}${written.join('')}${end}`);
        copiedUntil = parser.endIndex + 1;
      },
      onclosetag(name) {
        if (isAtEnd) closingTags.push(`</${name}>`);
      },
    },
    (cause) => new PostError(cause),
  );
  parser.write(markup);
  isAtEnd = true;
  parser.end();
  return dropControlCharacters([...pieces, markup.slice(copiedUntil), ...closingTags].join('')).trim();
}

export function withoutFileUrls(markup: string): string {
  return markup.replace(/(file):(?=[/\\])/gi, '$1&#58;');
}

function rewriteAttribute(name: string, typed: string, resolve: Resolve): string | undefined {
  const value = dropControlCharacters(typed);
  if (LINK_ATTRIBUTES.has(name)) return resolve(value, 'link');
  if (EMBED_ATTRIBUTES.has(name)) return resolve(value, 'embed');
  if (name !== 'srcset') return /file:[/\\]/i.test(value) ? undefined : value;
  const candidates = [...value.matchAll(SRCSET_CANDIDATE)].flatMap(([, reference = '', size = '']) => {
    const url = resolve(reference, 'embed');
    return url === undefined ? [] : [`${url} ${size.trim() || '1x'}`];
  });
  return candidates.join(', ') || undefined;
}
