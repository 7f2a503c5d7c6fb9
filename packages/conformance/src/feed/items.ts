import { listAt, textAt, valueAt } from '../json.ts';
import { childOf, childrenOf, type Element, NAMESPACES, wholeText, wordsOf } from './element.ts';
import { itemElements } from './json-elements.ts';
import type { Item, Terms, Window } from './model.ts';
import { parseTime } from './time.ts';

type Plain = Pick<Item, 'id' | 'title' | 'link' | 'summary' | 'content' | 'enclosures'>;

/** An RSS `item` or an Atom `entry`. */
export function xmlItem(element: Element, index: number): Item {
  const textOf = (name: string, namespace = element.namespace): string | undefined => {
    const child = childOf(element, name, namespace);
    return child && wholeText(child).trim();
  };
  const links = (rel: string): string[] =>
    childrenOf(element, 'link', NAMESPACES.atom)
      .filter(({ attributes }) => (attributes.rel ?? 'alternate') === rel)
      .flatMap(({ attributes }) => attributes.href ?? []);
  const enclosures = element.children
    .filter(({ name }) => name.toLowerCase() === 'enclosure')
    .flatMap(({ attributes, children }) => [attributes, ...children.map((child) => child.attributes)])
    .flatMap(({ url, resource }) => url ?? resource ?? []);
  return itemOf(element, index, {
    id: textOf('guid') ?? textOf('id') ?? element.attributes.about,
    title: textOf('title'),
    link: textOf('link') || links('alternate')[0],
    summary: textOf('description') ?? textOf('summary'),
    content: textOf('encoded', NAMESPACES.content) ?? textOf('content', NAMESPACES.atom),
    enclosures: [...enclosures, ...links('enclosure')],
  });
}

export function jsonItem(json: unknown, index: number): Item {
  const texts = ['summary', 'content_html', 'content_text'].flatMap((name) => {
    const text = textAt(json, name);
    return text === undefined ? [] : { namespace: '', name, attributes: {}, text, children: [] };
  });
  const children = [...texts, ...itemElements(valueAt(json, '_om'))];
  const id = valueAt(json, 'id');
  return itemOf({ namespace: '', name: 'item', attributes: {}, text: '', children }, index, {
    id: typeof id === 'number' ? String(id) : textAt(id),
    title: textAt(json, 'title'),
    link: textAt(json, 'url'),
    summary: textAt(json, 'summary'),
    content: textAt(json, 'content_html') ?? textAt(json, 'content_text'),
    enclosures: listAt(json, 'attachments').flatMap((attachment) => textAt(attachment, 'url') ?? []),
  });
}

function itemOf(element: Element, index: number, plain: Plain): Item {
  const unlock = childOf(element, 'unlock');
  const preview = childOf(element, 'preview');
  return {
    ...plain,
    ...termsOf(childOf(element, 'access')),
    id: plain.id ?? plain.link,
    label: plain.title ? `"${plain.title.slice(0, 60)}"` : `item ${index + 1}`,
    windows: childrenOf(element, 'window').map(windowOf),
    preview: preview && wholeText(preview).trim(),
    unlock: unlock && (unlock.attributes.href ?? unlock.text),
    element,
  };
}

function termsOf(element: Element | undefined): Terms {
  return { access: element?.text ?? 'open', tiers: wordsOf(element?.attributes.tier) };
}

function windowOf(element: Element): Window {
  const { from, until } = element.attributes;
  return {
    ...termsOf(element),
    from: from === undefined ? Number.NEGATIVE_INFINITY : parseTime(from),
    until: until === undefined ? Number.POSITIVE_INFINITY : parseTime(until),
  };
}
