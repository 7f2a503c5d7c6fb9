import { Parser } from 'htmlparser2';
import { NAMESPACES, wholeText } from './element.ts';
import type { Item } from './model.ts';

/** HTML's parser slows down with nesting, and no judgement here needs more of a text. */
const LONGEST_READ = 100_000;

/** The words of HTML or plain text, in lower case and one space apart, so that two spellings compare. */
export function wordsIn(html: string | undefined): string {
  const parts: string[] = [];
  const gap = (): number => parts.push(' ');
  new Parser({ ontext: (text) => parts.push(text), onopentag: gap, onclosetag: gap }).end(
    html?.slice(0, LONGEST_READ),
  );
  return parts
    .join('')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}]+/gu, ' ')
    .trim();
}

/** What an item says outside `om`, element by element: any of them can hold the paid text. */
export function passagesOf({ element }: Item): { name: string; words: string }[] {
  return element.children
    .filter(({ namespace }) => namespace !== NAMESPACES.om)
    .map((child) => ({ name: child.name, text: wholeText(child).trim() }))
    .filter(({ text }) => !/^(https?:\/\/\S+)?$/.test(text))
    .map(({ name, text }) => ({ name, words: wordsIn(text) }));
}
