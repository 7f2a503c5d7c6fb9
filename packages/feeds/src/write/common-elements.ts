import {
  type Category,
  type Channel,
  type Enclosure,
  formatInstant,
  type Instant,
  type Item,
  type Person,
} from '@open-membership/core';
import { toIri } from '../identifiers.ts';
import { membershipElements } from '../om/write-xml.ts';
import { podcacheElements, podcacheEnclosureAttributes } from '../podcache/write.ts';
import { type Content, element, textElement } from '../xml/build.ts';
import { jsonText } from './json-text.ts';

// Elements that more than one XML format uses. Each borrows from Atom what it has no word for.

export function dateElement(name: string, instant: Instant | undefined): Content {
  return instant !== undefined && element(name, {}, formatInstant(instant));
}

export function atomLink(rel: string, href: string | undefined, type?: string): Content {
  return href ? element('atom:link', { rel, type, href }) : undefined;
}

export function atomEnclosure(enclosure: Enclosure, item: Item): Content {
  const { url, type, length } = enclosure;
  const podcache = podcacheEnclosureAttributes(enclosure, item);
  return element('atom:link', { rel: 'enclosure', type, length, href: url, ...podcache });
}

export function atomId(id: string | undefined): Content {
  return id && element('atom:id', {}, toIri(id));
}

export function atomCategory({ term, scheme }: Category): Content {
  return element('atom:category', { term, scheme });
}

export function atomAuthor({ name, email, url }: Person): Content {
  return element(
    'atom:author',
    {},
    element('atom:name', {}, name || email || url),
    textElement('atom:email', email),
    textElement('atom:uri', url),
  );
}

/** Names for every reader, and Atom's fuller form as well where there is more to say. */
export function creators(authors: Person[]): Content {
  return [
    authors.map(({ name }) => textElement('dc:creator', name)),
    authors.some(({ email, url }) => email || url) && authors.map(atomAuthor),
  ];
}

export function itunesImage(href: string | undefined): Content {
  return href ? element('itunes:image', { href }) : undefined;
}

export function foreignContent({ foreign, foreignJson = {} }: Channel | Item): Content {
  if (Object.keys(foreignJson).length === 0) return foreign;
  return [foreign, element('syndication:json', {}, jsonText(foreignJson))];
}

/** What ends an item in every XML format. */
export function itemExtensions(item: Item): Content {
  return [itunesImage(item.image), membershipElements(item.om), podcacheElements(item), foreignContent(item)];
}
