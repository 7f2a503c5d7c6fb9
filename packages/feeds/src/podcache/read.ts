import type { ChannelPodcache, EnclosurePodcache, ItemPodcache } from '@open-membership/core';
import { withoutUndefined } from '../read/fields.ts';
import { quote, type Warn } from '../read/warnings.ts';
import type { Section } from '../read/xml-section.ts';
import { attribute, childNodes, keyOf, ownText, type XmlNode } from '../xml/node.ts';

// The text does not say which of its names are elements and which attributes, so either is read.

export function takeChannelPodcache(node: XmlNode, section: Section): ChannelPodcache | undefined {
  const forbid = isSet(takeValues(node, section, 'forbid'));
  const [preferred] = takeValues(node, section, 'preferredcache');
  return unlessEmpty({ forbid, preferredCache: section.urlOf(node, preferred) });
}

export function takeItemPodcache(node: XmlNode, section: Section): ItemPodcache | undefined {
  const said = (name: string): string[] => [
    ...takeValues(node, section, name),
    ...childNodes(node)
      .filter(({ key }) => key === 'enclosure' || key === 'atom:link')
      .flatMap((enclosure) => attributeText(enclosure, name) ?? []),
  ];
  return unlessEmpty({
    forbid: isSet(said('forbid')),
    feedUrl: said('feedurl')[0] || undefined,
    isAnnouncement: isSet([...said('cacheannouncement'), ...said('announcement')]),
  });
}

export function readEnclosurePodcache(node: XmlNode, warn: Warn): EnclosurePodcache | undefined {
  const valid = (name: string, pattern: RegExp): string | undefined => {
    const text = attributeText(node, name);
    if (!text || pattern.test(text)) return text || undefined;
    warn(`the enclosure's podcache:${name} ${quote(text)} is invalid and was dropped`);
    return undefined;
  };
  const bytes = (name: string): number | undefined => Number(valid(name, /^\d{1,15}$/)) || undefined;
  return unlessEmpty({
    expectMd5: valid('expectmd5', /^[\da-f]{32}$/i)?.toLowerCase(),
    expectLength: bytes('expectlength'),
    originalUrl: attributeText(node, 'originalurl') || undefined,
    length: bytes('length'),
    contentLength: attributeText(node, 'contentlength'),
    etag: attributeText(node, 'etag'),
    lastModified: attributeText(node, 'lastmodified'),
  });
}

function takeValues(node: XmlNode, section: Section, name: string): string[] {
  const elements = section
    .takeAll(`podcache:${name}`)
    .map((element) => ownText(element) ?? attribute(element, 'url') ?? attribute(element, 'href') ?? '');
  return [attributeText(node, name) ?? [], elements].flat();
}

/** An empty attribute says something here, unlike elsewhere. */
function attributeText(node: XmlNode, name: string): string | undefined {
  return node.attributes.find((candidate) => keyOf(candidate) === `podcache:${name}`)?.value.trim();
}

/** A flag counts by being there, unless it says no. */
function isSet(values: string[]): true | undefined {
  return values.some((value) => !/^(false|no|0)$/i.test(value)) || undefined;
}

function unlessEmpty<Fields extends object>(fields: Fields): Fields | undefined {
  const present = withoutUndefined(fields);
  return Object.keys(present).length > 0 ? present : undefined;
}
