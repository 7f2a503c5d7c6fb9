import { Failed } from '../check.ts';
import type { Reply } from '../http/client.ts';
import { excessOf, listAt, textAt } from '../json.ts';
import { childOf, childrenOf, type Element, NAMESPACES, wordsOf } from './element.ts';
import { jsonItem, xmlItem } from './items.ts';
import { channelElements } from './json-elements.ts';
import type { Feed, Offer } from './model.ts';
import { parseXml } from './xml.ts';

const MOST_ITEMS = 20_000;

type Document = Pick<Feed, 'format' | 'root' | 'channel' | 'items' | 'json'>;

/** Throws `Failed` where the reply is no feed. */
export function readFeed(reply: Reply): Feed {
  if (/^\s*<(!doctype html|html)/i.test(reply.text)) throw new Failed('It is a web page, not a feed.');
  const document = /^\s*[{[]/.test(reply.text) ? jsonDocument(reply) : xmlDocument(reply);
  const { channel } = document;
  const bundles = childrenOf(channel, 'bundle');
  const { policy = 'prospective-only', grace_hours = '0' } = childOf(channel, 'revocation')?.attributes ?? {};
  return {
    ...document,
    url: reply.url,
    type: reply.type,
    provider: childOf(channel, 'provider')?.text,
    authMethods: childrenOf(channel, 'authMethod').map(({ text }) => text),
    tokenEndpoint: childOf(channel, 'tokenEndpoint')?.text,
    offers: [channel, ...bundles].flatMap(offersIn),
    revocation: { policy, graceHours: Number(grace_hours) },
    privacy: childOf(channel, 'privacy')?.text ?? 'standard',
    bundles: bundles.map(({ attributes: { id = '', audience } }) => ({ id, audience: wordsOf(audience) })),
    bundledFrom: childrenOf(channel, 'bundled-from').flatMap(({ attributes }) => attributes.provider ?? []),
  };
}

function jsonDocument({ json, text }: Reply): Document {
  const excess = excessOf(text);
  if (excess) throw new Failed(`The feed has ${excess}.`);
  if (!textAt(json, 'version')?.includes('jsonfeed.org/version/'))
    throw new Failed('It is not a JSON Feed: that is valid JSON, with a version at jsonfeed.org.');
  const channel = {
    namespace: '',
    name: 'feed',
    attributes: {},
    text: '',
    children: channelElements(json._om),
  };
  const items = notTooMany(listAt(json, 'items')).map(jsonItem);
  const root = { ...channel, children: [channel, ...items.map(({ element }) => element)] };
  return { format: 'JSON Feed', root, channel, items, json };
}

function xmlDocument({ bytes, headers }: Reply): Document {
  const root = parseXml(bytes, headers.get('content-type') ?? '');
  const documentOf = (format: Feed['format'], channel: Element | undefined, items: Element[]): Document => {
    if (!channel) throw new Failed(`The ${format} feed has no channel.`);
    const isItem = new Set(notTooMany(items));
    const children = channel.children.filter((child) => !isItem.has(child));
    return { format, root, channel: { ...channel, children }, items: items.map(xmlItem) };
  };
  const { atom, rdf, rss1 } = NAMESPACES;
  if (root.name === 'feed' && root.namespace === atom)
    return documentOf('Atom', root, childrenOf(root, 'entry', atom));
  if (root.name === 'RDF' && root.namespace === rdf)
    return documentOf('RSS 1.0', childOf(root, 'channel', rss1), childrenOf(root, 'item', rss1));
  if (root.name !== 'rss') throw new Failed(`Its root is <${root.name}>, which is not that of RSS or Atom.`);
  const channel = childOf(root, 'channel', root.namespace);
  return documentOf('RSS 2.0', channel, childrenOf(channel, 'item', root.namespace));
}

function notTooMany<T>(items: T[]): T[] {
  if (items.length > MOST_ITEMS) throw new Failed(`The feed has more than ${MOST_ITEMS} items.`);
  return items;
}

function offersIn(parent: Element): Offer[] {
  return childrenOf(parent, 'offer').map((element) => ({
    id: element.attributes.id ?? '',
    tier: element.attributes.tier,
    group: element.attributes.group,
    bundle: parent.name === 'bundle' ? parent.attributes.id : undefined,
    checkouts: childrenOf(element, 'checkout').map(({ attributes: { psp = '', price_id } }) => ({
      psp,
      priceId: price_id,
    })),
    element,
  }));
}
