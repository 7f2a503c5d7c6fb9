import { Skipped } from '../../check.ts';
import { childOf, descendantsOf, type Element, NAMESPACES } from '../../feed/element.ts';
import type { Feed } from '../../feed/model.ts';
import { quoted } from '../../words.ts';
import { SHAPES, type Shape } from './shapes.ts';
import type { Type } from './types.ts';

export interface Placed {
  element: Element;
  /** How a message names it. */
  name: string;
}

/** Every `om` element of the channel and its items. */
export function omElements({ channel, items }: Feed): Placed[] {
  const within = (parent: Element, place: string): Placed[] =>
    descendantsOf(parent)
      .filter(({ namespace }) => namespace === NAMESPACES.om)
      .map((element) => {
        const { id } = element.attributes;
        return { element, name: `om:${element.name}${id ? ` ${quoted(id)}` : ''}${place}` };
      });
  return [...within(channel, ''), ...items.flatMap(({ element, label }) => within(element, ` of ${label}`))];
}

/** The elements of one topic, and what is wrong with their shapes. Where there is none, the check is skipped. */
export function inspect(
  feed: Feed,
  topic: Shape['topic'],
  wanted: string,
): { found: Placed[]; faults: string[] } {
  const found = omElements(feed).filter(({ element }) => SHAPES[element.name]?.topic === topic);
  if (found.length === 0) throw new Skipped(`The feed has no ${wanted}.`);
  return { found, faults: found.flatMap(faultsOf) };
}

function faultsOf({ element, name }: Placed): string[] {
  const { text, required = {}, optional = {}, children = [] } = SHAPES[element.name] ?? {};
  const mistyped = (subject: string, value: string | undefined, type: Type | undefined): string[] =>
    value === undefined || !type || type.accepts(value)
      ? []
      : [`${subject} is ${quoted(value)}, and must be ${type.expected}.`];
  return [
    ...mistyped(name, element.text, text),
    ...Object.keys(required).flatMap((key) => (key in element.attributes ? [] : `${name} has no ${key}.`)),
    ...Object.entries({ ...required, ...optional }).flatMap(([key, type]) =>
      mistyped(`The ${key} of ${name}`, element.attributes[key], type),
    ),
    ...children.flatMap((child) => (childOf(element, child) ? [] : `${name} has no om:${child}.`)),
  ];
}
