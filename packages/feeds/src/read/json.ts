import {
  asList,
  type Category,
  type Channel,
  customaryName,
  type Feed,
  foreignElement,
  type Instant,
  type Item,
  isJsonObject,
  type JsonObject,
  mapInSteps,
  type Person,
  type Steps,
} from '@open-membership/core';
import { escapeText } from 'entities';
import { foreignMembers, JSON_EXTENSION } from '../format.ts';
import { readCatalog } from '../om/read-catalog.ts';
import { readMembership } from '../om/read-membership.ts';
import { readDate } from './dates.ts';
import { distinctEnclosures, readEnclosure, readLanguage, readPerson, withoutUndefined } from './fields.ts';
import { readForeignElements } from './json-foreign.ts';
import { parseJson, readString } from './json-values.ts';
import { enforceLimit } from './limits.ts';
import { baseFrom, readUrl, resolveHtmlLinks } from './links.ts';
import { notAFeed } from './not-a-feed.ts';
import { aboutChannel, aboutItem, quote, type Warn } from './warnings.ts';

/** Typed access to the members of one object. */
class Members {
  readonly json: JsonObject;
  readonly base: string | undefined;
  readonly warn: Warn;

  constructor(json: unknown, base: string | undefined, warn: Warn) {
    this.json = isJsonObject(json) ? json : {};
    this.base = base;
    this.warn = warn;
  }

  get extension(): Members {
    return new Members(this.json[JSON_EXTENSION], this.base, this.warn);
  }

  text(key: string): string | undefined {
    return readString(this.json[key], key, this.warn);
  }

  url(key: string): string | undefined {
    return readUrl(this.text(key), this.base, this.warn);
  }

  html(key: string): string | undefined {
    const html = this.text(key);
    return html && resolveHtmlLinks(html, this.base);
  }

  textAsHtml(key: string): string | undefined {
    const text = this.text(key);
    return text && escapeText(text).replace(/\r?\n/g, '<br>\n');
  }

  date(key: string): Instant | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : readDate(text, this.warn);
  }

  /** A list of objects, in which a bare value stands for an object with only `mainKey`. */
  objects(key: string, mainKey: string): Members[] {
    return asList(this.json[key]).map(
      (value) => new Members(isJsonObject(value) ? value : { [mainKey]: value }, this.base, this.warn),
    );
  }
}

export function* readJson(text: string, url: string | undefined, warn: Warn): Steps<Feed> {
  const json = parseJson(text);
  if (!isJsonObject(json) || !isJsonFeed(json)) {
    const keys = isJsonObject(json) ? ` (it has ${quote(Object.keys(json).slice(0, 5).join(', '))})` : '';
    throw notAFeed(`JSON of another kind${keys}`);
  }
  if (!Array.isArray(json.items)) throw notAFeed('a JSON Feed without its list of items');
  enforceLimit('items', json.items.length);

  const documentBase = baseFrom(url);
  const baseOf = (link: unknown, outer: string | undefined): string | undefined =>
    documentBase ?? baseFrom(typeof link === 'string' ? link : undefined, outer);
  const channelBase = baseOf(json.home_page_url, baseOf(json.feed_url, undefined));
  const namespaces = new Set<string>();
  const channel = channelOf(new Members(json, channelBase, aboutChannel(warn)), namespaces);
  const items = yield* mapInSteps(json.items, (item: unknown, index) => {
    if (!isJsonObject(item)) {
      warn(`item ${index + 1} is not an object and was dropped`);
      return [];
    }
    const itemWarn = aboutItem(warn, index, typeof item.title === 'string' ? item.title : undefined);
    const link = new Members(item, channelBase, itemWarn).url('url');
    return itemOf(new Members(item, baseOf(link, channelBase), itemWarn), link, namespaces);
  });
  return withoutUndefined({
    channel,
    items: items.flat(),
    catalog: readCatalog(json._om, aboutChannel(warn)),
  });
}

function isJsonFeed({ version, title, items }: JsonObject): boolean {
  if (typeof version === 'string' && version.includes('jsonfeed.org')) return true;
  const hasContent = (item: unknown): boolean =>
    isJsonObject(item) && ('content_html' in item || 'content_text' in item);
  return typeof title === 'string' && Array.isArray(items) && items.some(hasContent);
}

function channelOf(members: Members, namespaces: Set<string>): Channel {
  const { extension, warn } = members;
  return withoutUndefined({
    title: members.text('title') ?? '',
    description: extension.html('description_html') ?? members.textAsHtml('description'),
    link: members.url('home_page_url'),
    self: members.url('feed_url'),
    id: extension.text('id'),
    language: readLanguage(members.text('language'), warn),
    copyright: extension.text('copyright'),
    image: members.url('icon'),
    updated: extension.date('updated'),
    authors: authorsOf(members),
    categories: categoriesOf(extension, 'categories'),
    foreign: readForeignElements(extension.json.elements, namespaces, warn),
    foreignJson: foreignJsonOf(members, 'channel'),
    podcache: extension.json.podcache_forbid === true ? { forbid: true as const } : undefined,
  });
}

function itemOf(members: Members, link: string | undefined, namespaces: Set<string>): Item {
  const { extension, base, warn } = members;
  const body = members.html('content_html') ?? members.textAsHtml('content_text');
  const bodyIsSummary = extension.json.content_is_summary === true;
  const attachments = members.objects('attachments', 'url');
  const foreign = readForeignElements(extension.json.elements, namespaces, warn);
  const seconds = Math.round(Number(attachments[0]?.text('duration_in_seconds')));
  if (seconds > 0 && !foreign.some((element) => customaryName(element) === 'itunes:duration')) {
    foreign.push(foreignElement('itunes', 'duration', String(seconds)));
  }
  const enclosures = attachments.flatMap((file) =>
    readEnclosure(
      { url: file.text('url'), type: file.text('mime_type'), length: file.text('size_in_bytes') },
      base,
      warn,
    ),
  );
  return withoutUndefined({
    guid: members.text('id') ?? '',
    title: members.text('title') ?? '',
    link,
    published: members.date('date_published'),
    updated: members.date('date_modified'),
    authors: authorsOf(members),
    categories: extension.json.categories
      ? categoriesOf(extension, 'categories')
      : categoriesOf(members, 'tags'),
    summary: bodyIsSummary ? body : (extension.html('summary_html') ?? members.textAsHtml('summary')),
    content: bodyIsSummary ? undefined : body,
    image: members.url('image'),
    enclosures: distinctEnclosures(enclosures),
    om: readMembership(members.json._om, base, warn),
    foreign,
    foreignJson: foreignJsonOf(members, 'item'),
  });
}

function authorsOf(members: Members): Person[] {
  // JSON Feed 1.0 has one `author`.
  return members.objects(members.json.authors ? 'authors' : 'author', 'name').flatMap((author) => {
    const url = author.text('url');
    const address = url?.startsWith('mailto:')
      ? { email: url.slice('mailto:'.length) }
      : { url, email: author.extension.text('email') };
    return readPerson({ name: author.text('name'), ...address }, members.base, members.warn);
  });
}

function categoriesOf(members: Members, key: string): Category[] {
  return members.objects(key, 'term').flatMap((category) => {
    const term = category.text('term') ?? category.text('name');
    if (term === undefined) members.warn('a tag without text was dropped');
    return term === undefined ? [] : [withoutUndefined({ term, scheme: category.text('scheme') })];
  });
}

function foreignJsonOf({ json }: Members, owner: 'channel' | 'item'): JsonObject | undefined {
  const foreign = foreignMembers(json, owner);
  return Object.keys(foreign).length > 0 ? foreign : undefined;
}
