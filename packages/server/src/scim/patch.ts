import { isJsonObject, type JsonObject } from '@open-membership/core';
import type { Filter } from 'scim2-parse-filter';
import { fieldOf, readAttributes, readValue } from './attributes.ts';
import { badRequest } from './errors.ts';
import { equalitiesIn, matches, parseFilter, termsIn } from './filter.ts';
import { type Attribute, attributeCalled, type ResourceType, shortName } from './schemas.ts';

// RFC 7644 §3.5.2, and what Okta and Entra make of it.

const MOST_OPERATIONS = 1000;
/** The values that a request's operations go through, each counted once for each term of its filter. */
const MOST_WORK = 1_000_000;
/** In characters. A longer one counts as several. */
const LONG_TERM = 60;
const PATH = /^([^[.]+)(?:\[(.*)\])?(?:\.([^[.\]]+))?$/s;

interface Operation {
  op: 'add' | 'replace' | 'remove';
  path: string;
  value: unknown;
}

interface Target {
  attribute: Attribute;
  filter?: Filter;
  sub?: Attribute;
}

export function patched(type: ResourceType, attributes: JsonObject, body: unknown): JsonObject {
  const result = structuredClone(attributes);
  let work = 0;
  for (const operation of operationsIn(type, body)) {
    const target = targetOf(type, operation.path);
    if (!target) continue;
    const { name, most } = target.attribute;
    if (most === undefined) {
      result[name] = changedValue(result[name], target, operation);
      continue;
    }
    const values = (result[name] ?? []) as JsonObject[];
    work +=
      values.length * Math.max(target.filter ? termsIn(target.filter) : 1, operation.path.length / LONG_TERM);
    if (work > MOST_WORK)
      throw badRequest('tooMany', `Send fewer operations at a time on this many ${name}.`);
    result[name] = withOnePrimary(values, changedList(values, target, operation));
  }
  // Through JSON, which drops what was removed.
  return readAttributes(type.attributes, JSON.parse(JSON.stringify(result)));
}

function operationsIn(type: ResourceType, body: unknown): Operation[] {
  const sent = fieldOf(body, 'Operations');
  if (!Array.isArray(sent)) throw badRequest('invalidSyntax', 'The body must have a list of Operations.');
  const operations = sent.flatMap((each): Operation[] => {
    const [name, path, value] = ['op', 'path', 'value'].map((field) => fieldOf(each, field));
    const op = typeof name === 'string' ? name.toLowerCase() : undefined;
    if (op !== 'add' && op !== 'replace' && op !== 'remove')
      throw badRequest('invalidSyntax', 'Each op must be add, replace or remove.');
    if (op !== 'remove' && value === undefined) throw badRequest('invalidValue', `To ${op} takes a value.`);
    if (typeof path === 'string' && path !== '') return [{ op, path, value }];
    if (op === 'remove' || !isJsonObject(value))
      throw badRequest('noTarget', 'An operation needs a path, or an object of values to add or replace.');
    // Entra puts whole paths here, such as name.givenName.
    const qualified = fieldOf(value, type.schema);
    return Object.entries({ ...value, ...(isJsonObject(qualified) && qualified) }).map(([key, part]) => ({
      op,
      path: key,
      value: part,
    }));
  });
  if (operations.length > MOST_OPERATIONS)
    throw badRequest('tooMany', `Send ${MOST_OPERATIONS} operations at most.`);
  return operations;
}

/** Undefined for what we do not keep, and for `id`, which Okta sends back with each new name. */
function targetOf(type: ResourceType, path: string): Target | undefined {
  const short = shortName(type, path);
  if (short.startsWith('urn:')) return undefined;
  const [, name, filter, subName] = PATH.exec(path.trim().slice(-short.length)) ?? [];
  if (name === undefined) throw badRequest('invalidPath', 'A path is like emails[type eq "work"].value.');
  const attribute = attributeCalled(type.attributes, name);
  const sub = subName === undefined ? undefined : attributeCalled(attribute?.subAttributes, subName);
  if (!attribute || (subName !== undefined && !sub)) return undefined;
  if (filter === undefined) return { attribute, sub };
  if (attribute.most === undefined) throw badRequest('invalidPath', `${attribute.name} has only one value.`);
  return { attribute, sub, filter: parseFilter(type, filter) };
}

function changedValue(present: unknown, { attribute, sub }: Target, { op, value }: Operation): unknown {
  const given = op === 'remove' ? undefined : readValue(sub ?? attribute, value);
  if (sub) return { ...(present as JsonObject), [sub.name]: given };
  return isJsonObject(given) ? { ...(present as JsonObject), ...given } : given;
}

function changedList(values: JsonObject[], target: Target, operation: Operation): JsonObject[] {
  if (target.filter || target.sub) return changedMatches(values, target, operation);
  const { op, value = null } = operation;
  const given = (readValue(target.attribute, value) ?? []) as JsonObject[];
  if (op === 'replace' || (op === 'remove' && value === null)) return given;
  // Entra names those to remove in the value. Ignoring that, as the RFC would, empties the list.
  const named = new Set(given.map((each) => each.value));
  const others = values.filter((each) => !named.has(each.value));
  return op === 'remove' ? others : [...others, ...given];
}

/** A value that an operation has made primary takes that from those which it left alone. */
function withOnePrimary(before: JsonObject[], after: JsonObject[]): JsonObject[] {
  const formerPrimaries = before.filter(({ primary }) => primary);
  const hasNewPrimary = after.some((each) => each.primary && !formerPrimaries.includes(each));
  return after.map((each) =>
    hasNewPrimary && formerPrimaries.includes(each) ? { ...each, primary: false } : each,
  );
}

function changedMatches(
  values: JsonObject[],
  { attribute, filter, sub }: Target,
  operation: Operation,
): JsonObject[] {
  const isMatch = (each: JsonObject): boolean => !filter || matches(filter, each);
  // RFC 7643 §2.5: null is the same as no value.
  const removes = operation.op === 'remove' || operation.value === null;
  if (removes && !sub) return values.filter((each) => !isMatch(each));
  const change = (each: JsonObject): JsonObject =>
    changedValue(each, { attribute: { ...attribute, most: undefined }, sub }, operation) as JsonObject;
  if (removes || values.some(isMatch)) return values.map((each) => (isMatch(each) ? change(each) : each));
  // Entra sets emails[type eq "work"].value whether or not there is such an entry yet.
  const described = filter
    ? equalitiesIn(filter).map(({ attrPath, compValue }) => [attrPath, compValue])
    : [];
  if (filter && described.length === 0)
    throw badRequest('noTarget', `None of ${attribute.name} matches the path.`);
  return [...values, change(readAttributes(attribute.subAttributes ?? [], Object.fromEntries(described)))];
}
