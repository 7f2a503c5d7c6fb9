import type { Channel, Enclosure, Item } from '@open-membership/core';
import { type Content, element, textElement } from '../xml/build.ts';

type Attributes = Record<string, string | number | undefined>;

export function podcacheElements({ podcache }: Channel | Item): Content {
  if (!podcache) return undefined;
  return [
    podcache.forbid && element('podcache:forbid', {}, 'true'),
    'preferredCache' in podcache && textElement('podcache:preferredcache', podcache.preferredCache),
  ];
}

export function podcacheItemAttributes({ podcache }: Item): Attributes {
  return { 'podcache:feedurl': podcache?.feedUrl };
}

export function podcacheEnclosureAttributes({ podcache }: Enclosure, item: Item): Attributes | undefined {
  if (item.podcache?.isAnnouncement) return { 'podcache:cacheannouncement': 'true' };
  return (
    podcache && {
      'podcache:originalurl': podcache.originalUrl,
      'podcache:length': podcache.length,
      'podcache:contentlength': podcache.contentLength,
      'podcache:etag': podcache.etag,
      'podcache:lastmodified': podcache.lastModified,
      'podcache:expectmd5': podcache.expectMd5,
      'podcache:expectlength': podcache.expectLength,
    }
  );
}
