import { atOnce, dropControlCharacters, formatInstant, shortDigest } from '@open-membership/core';
import {
  attribute,
  childNodes,
  childText,
  decodeFeed,
  FeedError,
  readDate,
  TreeBuilder,
  tokenize,
  type XmlNode,
} from '@open-membership/feeds';
import { writableUrl } from '../document/private-urls.ts';
import type { PortcastDocument, Subscription } from '../public/document.ts';
import { PortcastError } from '../public/error.ts';
import type { ReadOpmlOptions } from '../public/opml.ts';
import { tagsInCategory } from './categories.ts';

interface Entry {
  outline: XmlNode;
  address: string;
  folders: string[];
}

const ignoreRepair = (): void => {};

/** The shows of an OPML list. A show that is in several folders has all their names as tags. */
export function readOpml(source: Uint8Array | string, options: ReadOpmlOptions = {}): PortcastDocument {
  const { generator = { name: 'open-membership' }, onWarning } = options;
  const root = parseOpml(source);
  const [head, body] = ['head', 'body'].map((name) => childNodes(root).find(({ key }) => key === name));
  const savedAt = head && (childText(head, 'datemodified') ?? childText(head, 'datecreated'));
  const updatedAt = formatInstant(readDate(savedAt ?? '', ignoreRepair) ?? Date.now());

  const shows = new Map<string, Subscription>();
  const tagsOfShows = new Map<Subscription, Set<string>>();
  for (const [index, { outline, address, folders }] of entriesIn(body ?? root, []).entries()) {
    const url = webUrl(address);
    if (!url) {
      onWarning?.(`feed ${index + 1} is left out, since its address does not start with http:// or https://`);
      continue;
    }
    const show = shows.get(url) ?? {
      subscriptionId: shortDigest(writableUrl(url)),
      feedUrl: url,
      // gPodder puts a show's description in `text`.
      title: attribute(outline, 'title') ?? attribute(outline, 'text') ?? new URL(url).hostname,
      updatedAt,
    };
    const categories = tagsInCategory(attribute(outline, 'category') ?? '');
    const tags = tagsOfShows.get(show) ?? new Set();
    for (const tag of [...folders, ...categories]) tags.add(tag);
    shows.set(url, show);
    tagsOfShows.set(show, tags);
  }
  for (const [show, tags] of tagsOfShows) if (tags.size > 0) show.tags = [...tags];
  return {
    portcast: '0.2.0',
    generatedAt: updatedAt,
    generator,
    subscriptions: [...shows.values()],
    episodes: [],
  };
}

/** Apps leave ampersands bare and mislabel encodings, so it takes the parser that repairs feeds. */
function parseOpml(source: Uint8Array | string): XmlNode {
  try {
    const decoded =
      typeof source === 'string' ? source : decodeFeed(Buffer.from(source), undefined, ignoreRepair);
    const text = dropControlCharacters(decoded).replace(/\r\n?/g, '\n');
    const tokens = atOnce(tokenize(text, ignoreRepair));
    const first = tokens.findIndex(({ kind }) => kind === 'start');
    const tag = tokens[first];
    if (tag?.kind !== 'start' || tag.key !== 'opml')
      throw new FeedError('it is not OPML: it does not start with <opml>');
    const { root, truncated } = atOnce(new TreeBuilder(text, tokens.slice(first), ignoreRepair).build());
    if (truncated) throw new FeedError('it is cut off before </opml>');
    const [seen, read] = [
      text.replace(/<!--.*?(?:-->|$)/gs, '').match(/<outline\s/gi)?.length ?? 0,
      countOutlines(root),
    ];
    if (read < seen) throw new FeedError(`${seen - read} of its ${seen} <outline> tags cannot be read`);
    return root;
  } catch (error) {
    throw error instanceof FeedError ? new PortcastError([{ path: '', message: error.message }]) : error;
  }
}

function countOutlines(node: XmlNode): number {
  return childNodes(node).reduce((sum, child) => sum + countOutlines(child), node.key === 'outline' ? 1 : 0);
}

function entriesIn(parent: XmlNode, folders: string[]): Entry[] {
  return childNodes(parent).flatMap((outline) => {
    if (attribute(outline, 'iscomment') === 'true') return [];
    const isFeed = /^(rss|atom|link)$/i.test(attribute(outline, 'type') ?? '');
    const address = attribute(outline, 'xmlurl') ?? (isFeed ? attribute(outline, 'url') : undefined);
    if (address !== undefined) return [{ outline, address, folders }, ...entriesIn(outline, folders)];
    const name = attribute(outline, 'text') ?? attribute(outline, 'title');
    // Several apps wrap everything in an outline called "feeds", which the listener never made.
    const isWrapper = name === undefined || (name === 'feeds' && parent.key !== 'outline');
    return entriesIn(outline, isWrapper ? folders : [...folders, name]);
  });
}

/** Older apps kept the scheme of the link that was clicked. */
function webUrl(address: string): string | undefined {
  const plain = address.replace(
    /^(?:feed|itpc|pcast|podcast):(?:\/\/)?(https?:\/\/)?/i,
    (_, inner) => inner ?? 'http://',
  );
  return /^https?:\/\//i.test(plain) ? URL.parse(plain)?.href : undefined;
}
