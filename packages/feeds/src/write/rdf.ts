import { type Category, type Feed, type Item, mapInSteps, type Steps } from '@open-membership/core';
import { toIri } from '../identifiers.ts';
import { catalogElements } from '../om/write-xml.ts';
import { podcacheElements, podcacheItemAttributes } from '../podcache/write.ts';
import { type Content, element, lines, textElement } from '../xml/build.ts';
import { FORMAT_NAMESPACES } from '../xml/namespaces.ts';
import { serializeInSteps } from '../xml/serialize.ts';
import {
  atomCategory,
  atomEnclosure,
  atomId,
  atomLink,
  creators,
  dateElement,
  foreignContent,
  itemExtensions,
} from './common-elements.ts';
import { requiredDescription, requiredLink, requiredTitle } from './fallbacks.ts';

export function* writeRdf(feed: Feed): Steps<string> {
  const { channel, items } = feed;
  const title = requiredTitle(feed);
  const link = requiredLink(feed);
  const titleAndLink = [element('rss1:title', {}, title), element('rss1:link', {}, link)];
  const sequence = items.map((item) => element('rdf:li', { 'rdf:resource': toIri(item.guid) }));
  const channelContent = lines(
    titleAndLink,
    element('rss1:description', {}, requiredDescription(feed)),
    atomLink('self', channel.self, 'application/rdf+xml'),
    atomId(channel.id),
    textElement('dc:language', channel.language),
    textElement('dc:rights', channel.copyright),
    dateElement('dc:date', channel.updated),
    creators(channel.authors),
    channel.categories.map(subjectElement),
    channel.image && element('rss1:image', { 'rdf:resource': channel.image }),
    catalogElements(feed.catalog),
    podcacheElements(channel),
    foreignContent(channel),
    element('rss1:items', {}, element('rdf:Seq', {}, sequence)),
  );
  const content = lines(
    element('rss1:channel', { 'rdf:about': channel.self || toIri(link || title) }, channelContent),
    channel.image &&
      element(
        'rss1:image',
        { 'rdf:about': channel.image },
        titleAndLink,
        element('rss1:url', {}, channel.image),
      ),
    yield* mapInSteps(items, (item) => itemElement(item, link)),
  );
  return yield* serializeInSteps(element('rdf:RDF', {}, content), FORMAT_NAMESPACES.rss1);
}

function itemElement(item: Item, channelLink: string | undefined): Content {
  return element(
    'rss1:item',
    { 'rdf:about': toIri(item.guid), ...podcacheItemAttributes(item) },
    element('rss1:title', {}, item.title),
    element('rss1:link', {}, item.link || channelLink),
    dateElement('dc:date', item.published ?? item.updated),
    dateElement('atom:updated', item.updated),
    creators(item.authors),
    item.categories.map(subjectElement),
    textElement('rss1:description', item.summary),
    textElement('content:encoded', item.content),
    // RSS 1.0 has a module for enclosures, but more readers know Atom's link.
    item.enclosures.map((enclosure) => [
      element('enc:enclosure', {
        'rdf:resource': enclosure.url,
        'enc:type': enclosure.type,
        'enc:length': enclosure.length,
      }),
      atomEnclosure(enclosure, item),
    ]),
    itemExtensions(item),
  );
}

function subjectElement(category: Category): Content {
  return category.scheme ? atomCategory(category) : textElement('dc:subject', category.term);
}
