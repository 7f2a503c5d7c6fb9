import { type Feed, type Item, mapInSteps, NAMESPACES, type Steps } from '@open-membership/core';
import { catalogElements } from '../om/write-xml.ts';
import { podcacheElements, podcacheItemAttributes } from '../podcache/write.ts';
import { type Content, element, lines, textElement } from '../xml/build.ts';
import { serializeInSteps } from '../xml/serialize.ts';
import {
  atomAuthor,
  atomCategory,
  atomEnclosure,
  atomId,
  atomLink,
  dateElement,
  foreignContent,
  itemExtensions,
} from './common-elements.ts';
import { requiredLink, requiredTitle, requiredUpdated, UNDATED } from './fallbacks.ts';

const HTML = { type: 'html' };

export function* writeAtom(feed: Feed): Steps<string> {
  const { channel, items } = feed;
  const title = requiredTitle(feed);
  // RFC 4287, section 4.1.1: every entry needs an author, its own or the feed's.
  const lacksAuthor = channel.authors.length === 0 && items.some((item) => item.authors.length === 0);
  const content = lines(
    element('atom:title', {}, title),
    textElement('atom:subtitle', channel.description, HTML),
    atomId(channel.id || requiredLink(feed) || title),
    dateElement('atom:updated', requiredUpdated(feed)),
    atomLink('alternate', channel.link),
    atomLink('self', channel.self, 'application/atom+xml'),
    textElement('atom:rights', channel.copyright),
    textElement('atom:logo', channel.image),
    lacksAuthor ? atomAuthor({ name: title }) : channel.authors.map(atomAuthor),
    channel.categories.map(atomCategory),
    catalogElements(feed.catalog),
    podcacheElements(channel),
    foreignContent(channel),
    yield* mapInSteps(items, entryElement),
  );
  return yield* serializeInSteps(
    element('atom:feed', { 'xml:lang': channel.language }, content),
    NAMESPACES.atom,
  );
}

function entryElement(item: Item): Content {
  return element(
    'atom:entry',
    podcacheItemAttributes(item),
    element('atom:title', {}, item.title),
    atomId(item.guid),
    atomLink('alternate', item.link),
    dateElement('atom:published', item.published),
    dateElement('atom:updated', item.updated ?? item.published ?? UNDATED),
    item.authors.map(atomAuthor),
    item.categories.map(atomCategory),
    textElement('atom:summary', item.summary, HTML),
    // RFC 4287, section 4.1.2: an entry without a link needs content.
    item.link
      ? textElement('atom:content', item.content, HTML)
      : element('atom:content', HTML, item.content || item.summary),
    item.enclosures.map((enclosure) => atomEnclosure(enclosure, item)),
    itemExtensions(item),
  );
}
