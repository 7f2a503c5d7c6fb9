import { messageOf } from '@open-membership/core';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { UsageError } from '../failures.ts';
import { formatPath, type Problem } from './problems.ts';
import { readSmallText } from './small-text.ts';
import { maskVariables, unmaskVariables } from './variables.ts';

const MOST_PROBLEMS_LISTED = 100;

/** Says where a key stands. */
export type Locate = (path: PropertyKey[]) => string;

/** Reads YAML in which every value is text. The advice goes into the errors for an empty and a missing file. */
export async function readConfigFile(
  file: string,
  advice: { neededKeys: string; howToCreate: string },
): Promise<{ data: object; locate: Locate }> {
  const lines = new LineCounter();
  const document = parseDocument(maskVariables(await readText(file, advice.howToCreate)), {
    schema: 'failsafe',
    lineCounter: lines,
    prettyErrors: false,
    // The library's own check compares each key with every other.
    uniqueKeys: false,
  });
  const at = (offset: number | undefined): string =>
    offset === undefined ? file : `${file}:${lines.linePos(offset).line}`;
  const syntaxError = document.errors[0] ?? repeatedKeyIn(document);
  if (syntaxError) {
    throw new UsageError(
      `${at(syntaxError.pos[0])}: this is not valid YAML: ${syntaxError.message}. Indent with spaces, give each key once, and put quotes around a value that holds a colon or a brace.`,
    );
  }
  if (!isMap(document.contents)) {
    throw new UsageError(
      `${file}: holds no settings. It needs at least ${advice.neededKeys}, as "key: value" lines.`,
    );
  }
  const locate = (path: PropertyKey[]): string => `${at(offsetOf(document, path))}: ${formatPath(path)}`;
  return { data: plainData(document, file), locate };
}

function repeatedKeyIn(document: Document): { pos: number[]; message: string } | undefined {
  let repeated: { pos: number[]; message: string } | undefined;
  visit(document, {
    Map(_key, { items }) {
      const seen = new Set<unknown>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) repeated ??= { pos: key.range ?? [], message: 'Map keys must be unique' };
        seen.add(key.value);
      }
    },
  });
  return repeated;
}

/** A section whose entries are all commented out is as good as absent. */
export function withoutBlankSections(data: object): object {
  return Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null && value !== ''));
}

export function refusalOf(problems: Problem[], locate: Locate): UsageError {
  const listed = problems.slice(0, MOST_PROBLEMS_LISTED);
  const lines = listed.map(({ path, message }) => `${locate(path)}: ${message}`);
  if (problems.length > listed.length) lines.push(`There are ${problems.length - listed.length} more.`);
  return new UsageError(lines.join('\n'));
}

async function readText(file: string, howToCreate: string): Promise<string> {
  try {
    return await readSmallText(file);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new UsageError(
      `${file}: ${isMissing ? `there is no such file. ${howToCreate}, or name another with --config.` : messageOf(error)}`,
    );
  }
}

function plainData(document: Document, file: string): object {
  try {
    // Through JSON, which refuses an alias that contains itself.
    return JSON.parse(unmaskVariables(JSON.stringify(document.toJS()))) as object;
  } catch (error) {
    throw new UsageError(`${file}: its aliases cannot be resolved: ${messageOf(error).split('\n')[0]}`);
  }
}

/** Where a key stands, or else the nearest key above it. */
function offsetOf(document: Document, path: PropertyKey[]): number | undefined {
  if (path.length === 0) return undefined;
  const parent = document.getIn(path.slice(0, -1), true);
  const key = isMap(parent)
    ? parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path.at(-1))?.key
    : undefined;
  const node = key ?? document.getIn(path, true);
  return isNode(node) ? node.range?.[0] : offsetOf(document, path.slice(0, -1));
}
