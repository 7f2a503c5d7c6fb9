import type { JsonObject } from '@open-membership/core';
import { type Compare, type Filter, parse, Tester } from 'scim2-parse-filter';
import { isPlainText } from './attributes.ts';
import { badRequest } from './errors.ts';
import { attributeCalled, type ResourceType, shortName } from './schemas.ts';

const LONGEST_FILTER = 1000;
/** Each is tried on each member of a group, while the process answers nothing else. */
const MOST_TERMS = 30;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const CASE_EXACT = ['id', 'externalid'];

/** RFC 7643 §2.3.1: text is compared without regard to case, unless its attribute says otherwise. */
class CaseBlindTester extends Tester {
  override test(resource: unknown, filter: Filter): boolean {
    if (!('compValue' in filter)) return super.test(resource, filter);
    const fold = <Value>(value: Value): Value | string =>
      typeof value === 'string' && !CASE_EXACT.includes(filter.attrPath) ? value.toLowerCase() : value;
    return this.attrTest(this.attrPath(filter.attrPath), resource, (value) =>
      this[filter.op](fold(value ?? null), fold(filter.compValue)),
    );
  }
}

const tester = new CaseBlindTester();

export function matches(filter: Filter, resource: JsonObject): boolean {
  return tester.test(resource, filter);
}

/** RFC 7644 §3.4.2.2. Its attributes' names come out in lower case. */
export function parseFilter(type: ResourceType, text: string): Filter {
  if (text.length > LONGEST_FILTER || /\p{Cc}/u.test(text))
    throw badRequest('invalidFilter', `A filter is one line, of ${LONGEST_FILTER} characters at most.`);
  const filter = parsed(type, text);
  if (termsIn(filter) > MOST_TERMS)
    throw badRequest('tooMany', `A filter has ${MOST_TERMS} comparisons at most, and "not" counts as one.`);
  return filter;
}

export function termsIn(filter: Filter): number {
  if ('filters' in filter) return filter.filters.reduce((sum, part) => sum + termsIn(part), 0);
  if (filter.op === 'not') return 1 + termsIn(filter.filter);
  return filter.op === '[]' ? 1 + termsIn(filter.valFilter) : 1;
}

function parsed(type: ResourceType, text: string): Filter {
  try {
    // The parser misreads backslashes, as in DOMAIN\\user, so it is given a number in place of each string.
    const strings: string[] = [];
    const numbered = text.replace(QUOTED, (quoted) => `"${strings.push(JSON.parse(quoted)) - 1}"`);
    if (strings.every(isPlainText)) return restored(type, parse(numbered.toLowerCase()), strings);
  } catch {
    // The parser's own message speaks of the numbers, so ours below says more.
  }
  throw badRequest(
    'invalidFilter',
    'The filter cannot be read. Write it like: userName eq "ada@example.com"',
  );
}

function restored(type: ResourceType, filter: Filter, strings: string[]): Filter {
  const restore = (part: Filter): Filter => restored(type, part, strings);
  if ('filters' in filter) return { ...filter, filters: filter.filters.map(restore) };
  if (filter.op === 'not') return { ...filter, filter: restore(filter.filter) };
  const attrPath = shortName(type, filter.attrPath);
  if (filter.op === '[]') return { ...filter, attrPath, valFilter: restore(filter.valFilter) };
  if (filter.op === 'pr') return { ...filter, attrPath };
  const { compValue } = filter;
  const isList = attributeCalled(type.attributes, attrPath)?.most !== undefined;
  return {
    ...filter,
    attrPath: isList ? `${attrPath}.value` : attrPath,
    compValue: typeof compValue === 'string' ? (strings[Number(compValue)] ?? '') : compValue,
  };
}

/** What everything that matches must be equal to. */
export function equalitiesIn(filter: Filter): Compare[] {
  if (filter.op === 'and') return filter.filters.flatMap(equalitiesIn);
  return filter.op === 'eq' ? [filter] : [];
}
