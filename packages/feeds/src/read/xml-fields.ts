import type { Category, Enclosure, Person } from '@open-membership/core';
import { isEmailAddress } from '../identifiers.ts';
import { readEnclosurePodcache } from '../podcache/read.ts';
import { attribute, childText, ownText, type XmlNode } from '../xml/node.ts';
import { distinctEnclosures, readEnclosure, readPerson, withoutUndefined } from './fields.ts';
import { baseOf, type Section } from './xml-section.ts';
import { plainTextOf } from './xml-text.ts';

// Fields that RSS, Atom and their modules each spell in their own way. Any feed may use any spelling.

export function isAtomLink(node: XmlNode, rel: string): boolean {
  const relation = attribute(node, 'rel')
    ?.toLowerCase()
    .replace('http://www.iana.org/assignments/relation/', '');
  // Some RSS feeds write Atom's link without its prefix.
  const isLink = node.key === 'atom:link' || (node.key === 'link' && relation !== undefined);
  return isLink && (relation ?? 'alternate') === rel;
}

/** The address of a link or an image, wherever in the element it stands. */
export function addressOf(node: XmlNode): string | undefined {
  return (
    attribute(node, 'href') ??
    childText(node, 'url') ??
    attribute(node, 'url') ??
    attribute(node, 'rdf:resource') ??
    ownText(node)
  );
}

/** Further alternates, such as translations, stay foreign. */
export function takeLink(section: Section): string | undefined {
  const alternates = [...section.peek('atom:link'), ...section.peek('link')].filter((node) =>
    isAtomLink(node, 'alternate'),
  );
  const alternate =
    alternates.find((node) => /html/.test(attribute(node, 'type') ?? 'html')) ?? alternates[0];
  const plain = section.takeWhere((node) => node.key === 'link' && attribute(node, 'rel') === undefined);
  const links = new Set(plain.map((node) => section.urlOf(node, addressOf(node))));
  links.delete(undefined);
  if (links.size > 1) section.warn('a second, different link was dropped');
  const [link] = links;
  const alternateLink = alternate && section.urlOf(alternate, addressOf(alternate));
  if (link === undefined || link === alternateLink) section.takeWhere((node) => node === alternate);
  return link ?? alternateLink;
}

export function takeAuthors(section: Section, rssKey: string): Person[] {
  const read = (node: XmlNode): Person[] =>
    readPerson(personIn(node), baseOf(node, section.base), section.warn);
  const people = section.takeAll('atom:author', rssKey).flatMap(read);
  const named = new Set(people.map(({ name }) => name));
  const creators = section.takeAll('dc:creator').flatMap((node) => plainTextOf(node) ?? []);
  return [...people, ...creators.filter((name) => !named.has(name)).map((name) => ({ name }))];
}

function personIn(node: XmlNode): Person {
  const text = plainTextOf(node);
  if (text === undefined) {
    return {
      name: childText(node, 'atom:name', 'name'),
      email: childText(node, 'atom:email', 'email'),
      url: childText(node, 'atom:uri', 'atom:url', 'uri'),
    };
  }
  const addressFirst = /^(?:mailto:)?([^\s(]+)(?:\s*\((.*)\))?$/s.exec(text);
  if (isEmailAddress(addressFirst?.[1] ?? ''))
    return { email: addressFirst?.[1], name: addressFirst?.[2]?.trim() };
  const addressLast = /[<(]([^<>()]+)[>)]$/.exec(text);
  if (!addressLast || !isEmailAddress(addressLast[1] ?? '')) return { name: text };
  return { email: addressLast[1], name: text.slice(0, addressLast.index).trim() };
}

export function takeCategories(section: Section): Category[] {
  return section.takeAll('category', 'atom:category', 'dc:subject').flatMap((node) => {
    const term = attribute(node, 'term') ?? plainTextOf(node) ?? attribute(node, 'label');
    const scheme = attribute(node, 'domain') ?? attribute(node, 'scheme');
    return term === undefined ? [] : [withoutUndefined({ term, scheme })];
  });
}

export function takeEnclosures(section: Section): Enclosure[] {
  const read = (node: XmlNode): Enclosure[] => {
    const field = (name: string): string | undefined =>
      attribute(node, name) ?? attribute(node, `enc:${name}`);
    const url = addressOf(node) ?? field('url');
    const raw = {
      url,
      untrimmedUrl: node.attributes.find(({ value }) => value.trim() === url)?.value,
      type: field('type'),
      length: field('length') ?? field('filesize'),
    };
    const podcache = readEnclosurePodcache(node, section.warn);
    const enclosures = readEnclosure(raw, baseOf(node, section.base), section.warn);
    return podcache ? enclosures.map((enclosure) => ({ ...enclosure, podcache })) : enclosures;
  };
  const enclosures = section
    .takeWhere(
      (node) => node.key === 'enclosure' || node.key === 'enc:enclosure' || isAtomLink(node, 'enclosure'),
    )
    .flatMap(read);
  if (enclosures.length > 0) return distinctEnclosures(enclosures);
  const media = section
    .peek('media:content')
    .find((node) => /^(audio|video)\//.test(attribute(node, 'type') ?? ''));
  return media ? read(media) : [];
}
