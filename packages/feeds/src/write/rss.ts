import {
  customaryName,
  type Feed,
  type ForeignElement,
  type Instant,
  type Item,
  knownPrefixOf,
  mapInSteps,
  type Person,
  type Steps,
} from '@open-membership/core';
import { isEmailAddress } from '../identifiers.ts';
import { catalogElements } from '../om/write-xml.ts';
import { podcacheElements, podcacheEnclosureAttributes, podcacheItemAttributes } from '../podcache/write.ts';
import { type Content, element, lines, textElement } from '../xml/build.ts';
import { serialize, serializeInSteps } from '../xml/serialize.ts';
import {
  atomId,
  atomLink,
  creators,
  dateElement,
  foreignContent,
  itemExtensions,
  itunesImage,
} from './common-elements.ts';
import { requiredDescription, requiredLink, requiredTitle, requiredType } from './fallbacks.ts';

export function* writeRss(feed: Feed): Steps<string> {
  const { channel } = feed;
  const titleAndLink = [element('title', {}, requiredTitle(feed)), element('link', {}, requiredLink(feed))];
  const content = lines(
    titleAndLink,
    element('description', {}, requiredDescription(feed)),
    atomLink('self', channel.self, 'application/rss+xml'),
    atomId(channel.id),
    textElement('language', channel.language),
    textElement('copyright', channel.copyright),
    rfc822Element('lastBuildDate', channel.updated),
    authorElements('managingEditor', channel.authors),
    categoryElements(channel),
    channel.image && element('image', {}, element('url', {}, channel.image), titleAndLink),
    lacksPodcastArtwork(feed) && itunesImage(channel.image),
    catalogElements(feed.catalog),
    podcacheElements(channel),
    foreignContent(channel),
    yield* mapInSteps(feed.items, itemElement),
  );
  return yield* serializeInSteps(element('rss', { version: '2.0' }, lines(element('channel', {}, content))));
}

/** A document whose root is the `<item>`. */
export function writeRssItem(item: Item): string {
  return serialize(itemElement(item));
}

function itemElement(item: Item): ForeignElement {
  return element(
    'item',
    podcacheItemAttributes(item),
    // An item needs a title or a description.
    (item.title !== '' || !item.summary) && element('title', {}, item.title),
    textElement('link', item.link),
    element('guid', { isPermaLink: item.guid === item.link }, item.guid),
    rfc822Element('pubDate', item.published ?? item.updated),
    dateElement('atom:updated', item.updated),
    authorElements('author', item.authors),
    categoryElements(item),
    textElement('description', item.summary),
    textElement('content:encoded', item.content),
    item.enclosures.map((enclosure) =>
      element('enclosure', {
        url: enclosure.url,
        length: enclosure.length ?? 0,
        type: requiredType(enclosure),
        ...podcacheEnclosureAttributes(enclosure, item),
      }),
    ),
    itemExtensions(item),
  );
}

function rfc822Element(name: string, instant: Instant | undefined): Content {
  return instant !== undefined && element(name, {}, new Date(instant).toUTCString());
}

function categoryElements({ categories }: Pick<Item, 'categories'>): Content {
  return categories.map(({ term, scheme }) => textElement('category', term, { domain: scheme }));
}

/** RSS's own element holds one address and no more. */
function authorElements(name: string, authors: Person[]): Content {
  const [only] = authors;
  if (authors.length > 1 || !only?.email || only.url || !isEmailAddress(only.email)) return creators(authors);
  return element(name, {}, only.name ? `${only.email} (${only.name})` : only.email);
}

function lacksPodcastArtwork({ channel, items }: Feed): boolean {
  const usesItunes = ({ foreign }: Pick<Item, 'foreign'>): boolean =>
    foreign.some(({ namespace }) => knownPrefixOf(namespace) === 'itunes');
  const isPodcast =
    usesItunes(channel) || items.some((item) => item.enclosures.length > 0 || usesItunes(item));
  return isPodcast && !channel.foreign.some((foreign) => customaryName(foreign) === 'itunes:image');
}
