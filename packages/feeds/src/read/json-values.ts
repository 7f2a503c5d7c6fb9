import { dropControlCharacters } from '@open-membership/core';
import { enforceLimit, FeedError } from './limits.ts';
import { quote, type Warn } from './warnings.ts';

/** Trimmed, and undefined when empty. A number is read as its digits. */
export function readString(value: unknown, name: string, warn: Warn): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'number') return String(value);
  if (typeof value !== 'string') {
    warn(`${name} is ${quote(value)}, which is not text, and was dropped`);
    return undefined;
  }
  const text = dropControlCharacters(value);
  if (text !== value) warn('control characters were dropped');
  return text.trim() || undefined;
}

/** JSON.parse within the limits. It also takes line breaks inside strings, which templates leave there. */
export function parseJson(text: string): unknown {
  const pieces: string[] = [];
  let copied = 0;
  let depth = 0;
  let values = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) {
      if (character === '\\') index++;
      else if (character === '\n' || character === '\t') {
        pieces.push(text.slice(copied, index), character === '\n' ? '\\n' : '\\t');
        copied = index + 1;
      }
    } else if (character === '{' || character === '[') {
      enforceLimit('levels of nested JSON', ++depth);
      // The first value in it has no comma before it.
      enforceLimit('JSON values', ++values);
    } else if (character === '}' || character === ']') depth--;
    else if (character === ',') enforceLimit('JSON values', ++values);
  }
  try {
    return JSON.parse(pieces.join('') + text.slice(copied));
  } catch (error) {
    // The parser's own message quotes the text, which may be private.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    if (depth > 0) throw new FeedError('it is JSON that is cut off');
    throw new FeedError(`it is not valid JSON${position ? ` near character ${position}` : ''}`);
  }
}
