import { htmlToText } from '@open-membership/core';
import { decodeHTML } from 'entities';

/** Long enough not to recur by chance. With the step, any 14 words in a row hold a whole passage. */
const PASSAGE_WORDS = 10;
const STEP = 5;
const SHORTEST_PASSAGE = 5;

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
/** In a script without spaces, each character counts as a word. */
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');

export interface Passage {
  words: string;
  /** Names the post that it is from. */
  owner: string;
}

/** Finds withheld text in a file, through HTML, XML and JSON escaping and whatever punctuation. */
export class PassageIndex {
  /** By their first few words. */
  readonly #passages = new Map<string, Passage[]>();

  /** Adds what `markup` has after the words that `preview` starts with too. */
  add(owner: string, markup: string, preview = ''): void {
    const shown = wordsOf(htmlToText(preview));
    const all = wordsOf(htmlToText(markup));
    const start = all.findIndex((word, index) => word !== shown[index]);
    const words = start < 0 ? [] : all.slice(start);
    if (words.length < SHORTEST_PASSAGE) return;
    const last = Math.max(0, words.length - PASSAGE_WORDS);
    for (let step = 0; step < last + STEP; step += STEP) {
      const at = Math.min(step, last);
      const key = joined(words, at, SHORTEST_PASSAGE);
      const passages = this.#passages.get(key) ?? [];
      const passage = { owner, words: joined(words, at, PASSAGE_WORDS) };
      if (!passages.some((each) => each.words === passage.words))
        this.#passages.set(key, [...passages, passage]);
    }
  }

  /** What is public somewhere, such as a sign-off under every post, is no secret. Call it after `add`. */
  allow(markup: string): void {
    for (const [key, found] of [...this.#matches(wordsOf(htmlToText(markup)))]) {
      this.#passages.set(key, this.#passages.get(key)?.filter((passage) => passage !== found) ?? []);
    }
  }

  /** `text` is what `unescaped` gave. */
  find(text: string): Passage | undefined {
    if (this.#passages.size === 0) return undefined;
    // Tags may interrupt a passage, or hold one in an attribute.
    const withoutTags = text.replace(/<[^<>]*>/g, ' ');
    for (const reading of new Set([withoutTags, text])) {
      for (const [, passage] of this.#matches(wordsOf(reading))) return passage;
    }
    return undefined;
  }

  *#matches(words: string[]): Generator<[string, Passage]> {
    for (let at = 0; at + SHORTEST_PASSAGE <= words.length; at += 1) {
      const key = joined(words, at, SHORTEST_PASSAGE);
      for (const passage of this.#passages.get(key) ?? []) {
        if (`${joined(words, at, PASSAGE_WORDS)} `.startsWith(`${passage.words} `)) yield [key, passage];
      }
    }
  }
}

/** Undoes JSON's escapes, and HTML's twice, as a feed holds HTML inside XML. */
export function unescaped(text: string): string {
  const plain = text.replace(
    /\\(?:u([\da-f]{4})|([nrt])|(.))/gi,
    (_escape, code?: string, space?: string, other = '') =>
      code ? String.fromCharCode(Number.parseInt(code, 16)) : space ? ' ' : other,
  );
  return decodeHTML(decodeHTML(plain.replaceAll('<![CDATA[', ' ')));
}

function wordsOf(text: string): string[] {
  return text.normalize('NFKC').toLowerCase().match(WORD) ?? [];
}

function joined(words: string[], at: number, count: number): string {
  return words.slice(at, at + count).join(' ');
}
