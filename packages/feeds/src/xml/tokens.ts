import type { Steps } from '@open-membership/core';
import { enforceLimit, LIMITS } from '../read/limits.ts';
import type { Warn } from '../read/warnings.ts';

// XML parsers stop at the first fault, and HTML parsers let an unclosed quote or CDATA section run
// on over the items that follow. This scanner confines a fault to the element that has it.

interface Span {
  start: number;
  end: number;
}

export interface StartTag extends Span {
  kind: 'start';
  name: string;
  /** The name in lower case, by which tags are matched. */
  key: string;
  /** Values as written, entities and all. */
  attributes: [name: string, value: string][];
  selfClosing: boolean;
  /** The document has an end tag for this very element. */
  closed: boolean;
}

export interface EndTag extends Span {
  kind: 'end';
  opener: StartTag | undefined;
}

/** A CDATA section's span is its content. */
export type Token = StartTag | EndTag | (Span & { kind: 'text' | 'cdata' });

export const TOKENS_PER_STEP = 32;

const TAG_NAME = /[\p{L}_][\p{L}\p{N}_.:-]*(?=[\s/>])/uy;
const END_TAG = /<\/([^\s<>]+)\s*>/y;
const TAG_END = /\s*(\/\s*)?>/y;
const VALUES = [
  /"([^"<]*)"|'([^'<]*)'/,
  // With a bare "<"; with no closing quote; with no quotes at all.
  /"((?:(?!<\/|\/>|> *<)[^"\n]){1,500})"(?=[\s/>])/,
  /["']((?:[^<>/]|\/(?!>)){0,2000})/,
  /((?:[^\s<>/]|\/(?!>)){0,2000})/,
];
const ATTRIBUTE = new RegExp(
  `\\s*([^\\s<>=]+?)(?:\\s*=\\s*(?:${VALUES.map(({ source }) => source).join('|')})|(?=[\\s<>]|/>))`,
  'y',
);

function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}

/** Finds the next match, or Infinity. It remembers its answer, so that no stretch is searched twice. */
function finder(text: string, pattern: RegExp): (from: number) => number {
  let searchedFrom = 0;
  let found = -1;
  return (from) => {
    if (from >= text.length) return Number.POSITIVE_INFINITY;
    if (from > found || from < searchedFrom) {
      searchedFrom = from;
      found = matchAt(pattern, text, from)?.index ?? Number.POSITIVE_INFINITY;
    }
    return found;
  };
}

/** Comments, processing instructions and the DTD yield no tokens, so no entity is ever defined. */
export function* tokenize(text: string, warn: Warn): Steps<Token[]> {
  const tokens: Token[] = [];
  const openByKey = new Map<string, StartTag[]>();
  const next = {
    tagEnd: finder(text, />/g),
    commentEnd: finder(text, /-->/g),
    subsetStart: finder(text, /\[/g),
    subsetEnd: finder(text, /\]\s*>/g),
    cdataStart: finder(text, /<!\[CDATA\[/g),
    cdataEnd: finder(text, /\]\]>/g),
    itemEnd: finder(text, /<\/(?:item|entry)>/g),
  };
  let lastStart: StartTag | undefined;
  let tags = 0;

  const pushText = (start: number, end: number): number => {
    const last = tokens.at(-1);
    if (last?.kind === 'text' && last.end === start) last.end = end;
    else if (end > start) tokens.push({ kind: 'text', start, end });
    return end;
  };

  const scanCdata = (start: number): number => {
    const end = next.cdataEnd(start);
    const itemEnd = next.itemEnd(start);
    // A section that reaches past the item's end, to the close of another section, was never closed.
    if (itemEnd < end && (end === Number.POSITIVE_INFINITY || next.cdataStart(itemEnd) < end)) {
      const parentEnd = text.slice(start, itemEnd).indexOf(`</${lastStart?.name}>`);
      const cut = parentEnd === -1 ? itemEnd : start + parentEnd;
      warn('a CDATA section is not closed, and was read to the end of its element');
      tokens.push({ kind: 'cdata', start, end: cut });
      return cut;
    }
    tokens.push({ kind: 'cdata', start, end: Math.min(end, text.length) });
    return end + ']]>'.length;
  };

  const scanDeclaration = (start: number): number => {
    if (text.startsWith('<![CDATA[', start)) return scanCdata(start + '<![CDATA['.length);
    let end = next.tagEnd(start);
    if (text.startsWith('<!--', start)) end = next.commentEnd(start) + 2;
    else if (/^<!doctype/i.test(text.slice(start, start + 9)) && next.subsetStart(start) < end) {
      end = next.tagEnd(next.subsetEnd(start));
    } else if (!/^<[!?][a-z[]/i.test(text.slice(start, start + 3))) return pushText(start, start + 1);
    return end === Number.POSITIVE_INFINITY ? pushText(start, start + 1) : end + 1;
  };

  const scanEndTag = (start: number): number => {
    const match = matchAt(END_TAG, text, start);
    if (!match) return pushText(start, start + 1);
    const end = start + match[0].length;
    const opener = openByKey.get((match[1] ?? '').toLowerCase())?.pop();
    if (opener) opener.closed = true;
    tokens.push({ kind: 'end', opener, start, end });
    return end;
  };

  const scanStartTag = (start: number): number => {
    const name = matchAt(TAG_NAME, text, start + 1)?.[0];
    if (name === undefined) return pushText(start, start + 1);
    const attributes: StartTag['attributes'] = [];
    let position = start + 1 + name.length;
    let tagEnd = matchAt(TAG_END, text, position);
    while (!tagEnd) {
      const match = matchAt(ATTRIBUTE, text, position);
      if (!match) return pushText(start, position);
      // Whether too many are a fault, or only text after a stray <, is not known before the tag ends.
      if (attributes.length <= LIMITS['attributes on one element'])
        attributes.push([match[1] ?? '', match.slice(2).find((value) => value !== undefined) ?? '']);
      position += match[0].length;
      tagEnd = matchAt(TAG_END, text, position);
    }
    enforceLimit('attributes on one element', attributes.length);
    const end = position + tagEnd[0].length;
    const key = name.toLowerCase();
    const tag: StartTag = {
      kind: 'start',
      name,
      key,
      attributes,
      selfClosing: Boolean(tagEnd[1]),
      closed: false,
      start,
      end,
    };
    tokens.push(tag);
    if (tag.selfClosing) return end;
    lastStart = tag;
    if (!openByKey.get(key)?.push(tag)) openByKey.set(key, [tag]);
    return end;
  };

  for (let position = 0; position < text.length; ) {
    const start = text.indexOf('<', position);
    pushText(position, start === -1 ? text.length : start);
    if (start === -1) break;
    enforceLimit('tags', ++tags);
    const mark = text[start + 1];
    if (mark === '!' || mark === '?') position = scanDeclaration(start);
    else position = mark === '/' ? scanEndTag(start) : scanStartTag(start);
    if (tags % TOKENS_PER_STEP === 0) yield;
  }
  return tokens;
}
