import { isJsonObject, type JsonObject } from '@open-membership/core';
import { type Outline, UNKNOWN } from './outline.ts';

// Unknown fields are set aside in an object that mirrors their owner: `{ mood, generator: { build } }`.
// Objects are built from entries, never by assignment, since a field may be called __proto__.

type Entries = [name: string, value: unknown][];

/** The owner without the extensions that hold what was set aside, and what they held. */
export function takeAside(owner: JsonObject): [owner: JsonObject, aside: JsonObject] {
  const { extensions, ...bare } = owner;
  if (!isJsonObject(extensions)) return [owner, {}];
  const names = ['_unknown', UNKNOWN].filter((name) => isJsonObject(extensions[name]));
  if (names.length === 0) return [owner, {}];
  const others = Object.entries(extensions).filter(([name]) => !names.includes(name));
  return [
    others.length === 0 ? bare : { ...owner, extensions: Object.fromEntries(others) },
    names.map((name) => extensions[name] as JsonObject).reduce(overlay),
  ];
}

export function withAside(owner: JsonObject, aside: JsonObject): JsonObject {
  if (isEmpty(aside)) return owner;
  return { ...owner, extensions: { ...(owner.extensions as JsonObject), [UNKNOWN]: aside } };
}

export function separate(object: JsonObject, outline: Outline): [known: JsonObject, aside: JsonObject] {
  const [known, unknown, below]: [Entries, Entries, Entries] = [[], [], []];
  for (const [name, value] of Object.entries(object)) {
    if (!outline.knows(name)) {
      if (value !== undefined) unknown.push([name, value]);
      continue;
    }
    const [inner, list] = [outline.objects?.[name], outline.lists?.[name]];
    let [kept, moved]: [unknown, JsonObject?] = [value];
    if (inner && isJsonObject(value)) [kept, moved] = separate(value, inner);
    if (list && Array.isArray(value)) {
      const items = labelled(value, list.labelOf).map(
        ([label, item]) => [label, ...separate(item, list)] as const,
      );
      kept = items.map(([, item]) => item);
      moved = Object.fromEntries(items.flatMap(([label, , own]) => (isEmpty(own) ? [] : [[label, own]])));
    }
    known.push([name, kept]);
    if (moved && !isEmpty(moved)) below.push([name, moved]);
  }
  return [Object.fromEntries(known), Object.fromEntries([...unknown, ...below])];
}

/** What has no place to go back to, or would pass for a field that we know, stays aside. */
export function reunite(
  object: JsonObject,
  aside: JsonObject,
  outline: Outline,
): [whole: JsonObject, left: JsonObject] {
  const whole = new Map(Object.entries(object));
  const left: Entries = [];
  for (const [name, value] of Object.entries(aside)) {
    if (!outline.knows(name)) {
      if (whole.has(name)) left.push([name, value]);
      else whole.set(name, value);
      continue;
    }
    const [inner, list] = [outline.objects?.[name], outline.lists?.[name]];
    const place = whole.get(name) ?? (name === 'extensions' ? {} : undefined);
    let [filled, rest]: [unknown, unknown] = [undefined, value];
    if (isJsonObject(value) && inner && isJsonObject(place)) [filled, rest] = reunite(place, value, inner);
    if (isJsonObject(value) && list && Array.isArray(place)) {
      const byLabel = new Map(Object.entries(value));
      filled = labelled(place, list.labelOf).map(([label, item]) => {
        const own = byLabel.get(label);
        if (!isJsonObject(own)) return item;
        const [wholeItem, unplaced] = reunite(item, own, list);
        if (isEmpty(unplaced)) byLabel.delete(label);
        else byLabel.set(label, unplaced);
        return wholeItem;
      });
      rest = Object.fromEntries(byLabel);
    }
    if (filled !== undefined) whole.set(name, filled);
    if (filled === undefined || !isEmpty(rest as JsonObject)) left.push([name, rest]);
  }
  return [Object.fromEntries(whole), Object.fromEntries(left)];
}

/** The fields of both, at every depth. Where they disagree, `above` wins. */
export function overlay(below: JsonObject, above: JsonObject): JsonObject {
  const fields = new Map(Object.entries(below));
  for (const [name, value] of Object.entries(above)) {
    const covered = fields.get(name);
    fields.set(name, isJsonObject(covered) && isJsonObject(value) ? overlay(covered, value) : value);
  }
  return Object.fromEntries(fields);
}

function labelled(items: JsonObject[], labelOf: (item: JsonObject) => string): [string, JsonObject][] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const label = labelOf(item);
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return [count === 1 ? label : `${label} (${count})`, item];
  });
}

function isEmpty(object: JsonObject): boolean {
  return Object.keys(object).length === 0;
}
