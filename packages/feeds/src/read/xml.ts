import { type Channel, type Feed, type Item, mapInSteps, type Steps } from '@open-membership/core';
import type { FeedFormat } from '../format.ts';
import { fromIri } from '../identifiers.ts';
import { readCatalog } from '../om/read-catalog.ts';
import { readMembership } from '../om/read-membership.ts';
import { catalogAsJson, membershipAsJson } from '../om/xml-as-json.ts';
import { takeChannelPodcache, takeItemPodcache } from '../podcache/read.ts';
import { attribute, childNodes, childText, ownText, type XmlNode } from '../xml/node.ts';
import { tokenize } from '../xml/tokens.ts';
import { TreeBuilder } from '../xml/tree.ts';
import { readLanguage, withoutUndefined } from './fields.ts';
import { enforceLimit } from './limits.ts';
import { baseFrom } from './links.ts';
import { describeMarkup, notAFeed, startsOtherDocument } from './not-a-feed.ts';
import { aboutChannel, aboutItem, type Warn } from './warnings.ts';
import {
  addressOf,
  isAtomLink,
  takeAuthors,
  takeCategories,
  takeEnclosures,
  takeLink,
} from './xml-fields.ts';
import { baseOf, Section } from './xml-section.ts';
import { plainTextOf } from './xml-text.ts';

const ROOT = /^(?:[^:]+:)?(rss|feed|rdf)$/;

export function* readXml(
  text: string,
  url: string | undefined,
  warn: Warn,
): Steps<{ feed: Feed; format: FeedFormat; truncated: boolean }> {
  const tokens = yield* tokenize(text, warn);
  const first = tokens.findIndex(
    (token) => token.kind === 'start' && (ROOT.test(token.key) || startsOtherDocument(token)),
  );
  const rootTag = tokens[first];
  const rootName = rootTag?.kind === 'start' ? ROOT.exec(rootTag.key)?.[1] : undefined;
  if (rootName === undefined) throw describeMarkup(text, tokens, url);
  if (tokens.slice(0, first).some(({ start, end }) => text.slice(start, end).trim() !== '')) {
    warn('text before the start of the feed was ignored');
  }
  const { root, truncated } = yield* new TreeBuilder(text, tokens.slice(first), warn).build();
  const format = rootName === 'feed' ? 'atom' : rootName === 'rdf' ? 'rdf' : 'rss';
  return { feed: yield* feedOf(root, format, baseFrom(url), warn), format, truncated };
}

function* feedOf(root: XmlNode, format: FeedFormat, url: string | undefined, warn: Warn): Steps<Feed> {
  const isItem = ({ key }: XmlNode): boolean => key === 'item' || key === 'atom:entry';
  const channels = childNodes(root).filter(({ key }) => key === 'channel');
  const itemNodes = childNodes(root)
    .flatMap((node) => (node.key === 'channel' ? childNodes(node) : [node]))
    .flatMap((node) => (node.key === 'items' ? childNodes(node) : [node]))
    .filter(isItem);
  enforceLimit('items', itemNodes.length);
  if (format !== 'atom' && channels.length === 0 && itemNodes.length === 0) {
    throw notAFeed(`an <${root.name}> document without a channel`);
  }
  if (channels.length > 1) warn('the feed has several channels; their items were put in the first');

  const [channelNode = root] = channels;
  // RSS 1.0 keeps the image beside the channel.
  const images = channelNode === root ? [] : childNodes(root).filter(({ key }) => key === 'image');
  const children = [...childNodes(channelNode).filter((node) => !isItem(node)), ...images];
  const outerBase = channelNode === root ? url : baseOf(root, url);
  const section = new Section({ ...channelNode, children }, outerBase, aboutChannel(warn));
  const documentBase = section.base;
  const catalog = readCatalog(catalogAsJson(takeOm(section), section.warn), section.warn);
  const channel = channelOf(
    channelNode,
    section,
    attribute(channelNode, 'xml:lang') ?? attribute(root, 'xml:lang'),
  );
  const items = yield* mapInSteps(itemNodes, (node, index) => {
    const itemWarn = aboutItem(warn, index, childText(node, 'title', 'atom:title'));
    return itemOf(node, new Section(node, documentBase, itemWarn), section.base);
  });
  return withoutUndefined({ channel, items, catalog });
}

function takeOm(section: Section): XmlNode[] {
  return section.takeWhere(({ key }) => key.startsWith('om:'));
}

function channelOf(node: XmlNode, section: Section, xmlLanguage: string | undefined): Channel {
  const [selfNode] = section.takeWhere((child) => isAtomLink(child, 'self'));
  const selfReference = selfNode && addressOf(selfNode);
  const link = takeLinkAsBase(section, baseFrom(selfReference));
  // RSS 1.0's table of contents, which the writer makes anew.
  section.takeAll('items');
  // Left by an item that lost its start tag. In the channel they would be public.
  for (const { key } of section.takeAll('enclosure', 'guid', 'content:encoded', 'atom:content')) {
    section.warn(`${key} stands outside any item and was dropped`);
  }
  const id = section.take(['atom:id'], ownText);
  return withoutUndefined({
    title: section.text('title', 'atom:title') ?? section.text('dc:title') ?? '',
    description: section.html('description', 'atom:subtitle', 'atom:tagline', 'atom:info'),
    link,
    self: selfNode && section.urlOf(selfNode, selfReference),
    id: id && fromIri(id),
    language: readLanguage(section.text('language', 'dc:language') ?? xmlLanguage, section.warn),
    copyright: section.text('copyright', 'atom:rights', 'atom:copyright', 'dc:rights'),
    image: takeChannelImage(section),
    updated:
      section.date('lastbuilddate', 'atom:updated', 'atom:modified', 'dc:date') ?? section.date('pubdate'),
    authors: takeAuthors(section, 'managingeditor'),
    categories: takeCategories(section),
    podcache: takeChannelPodcache(node, section),
    ...section.foreign(),
  });
}

/** Where the document has no address, a section's own link is the base for the rest of it. */
function takeLinkAsBase(section: Section, fallback: string | undefined): string | undefined {
  const documentBase = section.base;
  section.base ??= fallback;
  const link = takeLink(section);
  section.base = documentBase ?? baseFrom(link, fallback);
  return link;
}

/** An `itunes:image` that differs from the channel's image stays foreign, so that neither is lost. */
function takeChannelImage(section: Section): string | undefined {
  const urlOf = (node: XmlNode): string | undefined => section.urlOf(node, addressOf(node));
  const image = section.take(['image', 'atom:logo'], urlOf) ?? section.take(['itunes:image'], urlOf);
  section.takeWhere((node) => node.key === 'itunes:image' && (urlOf(node) ?? image) === image);
  return image;
}

function itemOf(node: XmlNode, section: Section, channelBase: string | undefined): Item {
  const ownLink = takeLinkAsBase(section, channelBase);
  const enclosures = takeEnclosures(section);
  const permalink = permalinkOf(section.peek('guid')[0]);
  const [external] = section.takeWhere(
    (child) => child.key === 'atom:content' && attribute(child, 'src') !== undefined,
  );
  if (external && ownLink) section.warn('content that is only linked to, with src, was dropped');
  const content = section.html('content:encoded', 'atom:content');
  const id = section.take(['atom:id'], ownText) ?? attribute(node, 'rdf:about');
  const om = membershipAsJson(takeOm(section), (preview) => section.htmlOf(preview), section.warn);
  const [otherTitle] = [...section.peek('dc:title'), ...section.peek('itunes:title')];
  const [otherSummary] = content
    ? []
    : [...section.peek('dc:description'), ...section.peek('itunes:summary')];
  return withoutUndefined({
    guid: section.take(['guid'], ownText) ?? fromIri(id ?? ''),
    title: section.text('title', 'atom:title') ?? (otherTitle && plainTextOf(otherTitle)) ?? '',
    link:
      ownLink ??
      (external && section.urlOf(external, attribute(external, 'src'))) ??
      (enclosures.some(({ url }) => url === permalink) ? undefined : permalink),
    published: section.date('pubdate', 'atom:published', 'atom:issued', 'dc:date', 'atom:created'),
    updated: section.date('atom:updated', 'atom:modified'),
    authors: takeAuthors(section, 'author'),
    categories: takeCategories(section),
    summary: section.html('description', 'atom:summary') ?? section.htmlOf(otherSummary),
    content,
    image: section.take(['itunes:image'], (image) => section.urlOf(image, addressOf(image))),
    enclosures,
    om: readMembership(om, section.base, section.warn),
    podcache: takeItemPodcache(node, section),
    ...section.foreign(),
  });
}

/** RSS 2.0: a guid is the item's address unless it says otherwise. */
function permalinkOf(guid: XmlNode | undefined): string | undefined {
  if (!guid || attribute(guid, 'ispermalink')?.toLowerCase() === 'false') return undefined;
  const text = ownText(guid) ?? '';
  return /^https?:\/\/\S+$/i.test(text) && URL.canParse(text) ? text : undefined;
}
