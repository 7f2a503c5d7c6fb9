import { type AccessLevel, htmlToText, type Item } from '@open-membership/core';
import { decodeFeed, FeedError, readFeed } from '@open-membership/feeds';

const ROOT = /^\s*(?:<\?[^>]*>\s*|<!--[\s\S]*?-->\s*){0,10}?<(?:[\w.-]+:)?(item|entry|rss|feed|rdf)[\s>]/i;

/** An item with what its `om:unlock` answered put in: HTML, or an item or a feed in any format. */
export function withUnlocked(item: Item, bytes: Buffer, contentType: string, url: string): Item {
  const text = decodeFeed(bytes, contentType, () => {});
  const document = asFeed(text, contentType);
  if (document === undefined) {
    if (!/html/i.test(contentType) || text.trim() === '')
      throw new FeedError('it is neither an item nor HTML');
    return { ...item, content: text };
  }
  const { items } = readFeed(Buffer.from(document), { url, contentType: 'text/xml; charset=utf-8' }).feed;
  const full = items.length === 1 ? items[0] : items.find(({ guid }) => guid === item.guid);
  if (!full || !(full.content || full.summary || full.enclosures.length > 0))
    throw new FeedError('it has no content for this item');
  return {
    ...item,
    link: full.link ?? item.link,
    summary: full.summary ?? item.summary,
    content: full.content ?? full.summary,
    authors: ownOr(full.authors, item.authors),
    categories: ownOr(full.categories, item.categories),
    enclosures: ownOr(full.enclosures, item.enclosures),
    foreign: ownOr(full.foreign, item.foreign),
  };
}

/** Whether a gated item came with more than the public sees. A feed has no flag for that. */
export function looksWhole({ content, summary, enclosures, om }: Item, level: AccessLevel): boolean {
  const canAsk = om?.unlock !== undefined && level !== 'open';
  // Beside a preview, a file may be a teaser.
  if (enclosures.length > 0 && !(canAsk && level === 'preview')) return true;
  const preview = htmlToText(om?.preview ?? summary ?? '');
  const differs = (markup: string | undefined): boolean => !!markup && htmlToText(markup) !== preview;
  // A description may be the preview with a call to subscribe, so it counts only where we cannot ask.
  return differs(content) || (!canAsk && differs(summary));
}

function ownOr<Part>(own: Part[], otherwise: Part[]): Part[] {
  return own.length > 0 ? own : otherwise;
}

function asFeed(text: string, contentType: string): string | undefined {
  if (/json/i.test(contentType)) {
    const isFeed = /"version"\s*:\s*"https?:\\?\/\\?\/jsonfeed\.org/.test(text);
    return isFeed ? text : `{"version": "https://jsonfeed.org/version/1.1", "items": [${text}]}`;
  }
  const root = ROOT.exec(text.slice(0, 2000))?.[1]?.toLowerCase();
  const body = text.replace(/^\s*<\?xml[^>]*>/, '');
  if (root === 'entry') return `<feed xmlns="http://www.w3.org/2005/Atom">${body}</feed>`;
  if (root !== 'item') return root && body;
  // An item that was cut from its feed may rely on that feed's declaration.
  return `<rss xmlns:content="http://purl.org/rss/1.0/modules/content/"><channel>${body}</channel></rss>`;
}
