import {
  type Feed,
  forbidsCaching,
  foreignText,
  formatInstant,
  htmlToText,
  type Instant,
  type Item,
  type JsonObject,
  mapInSteps,
  type Person,
  type Steps,
} from '@open-membership/core';
import { escapeText } from 'entities';
import { foreignMembers, JSON_EXTENSION } from '../format.ts';
import { catalogJson, membershipJson, unlessEmpty } from '../om/write-json.ts';
import { requiredTitle, requiredType } from './fallbacks.ts';
import { jsonText } from './json-text.ts';

export function* writeJson(feed: Feed): Steps<string> {
  const { channel } = feed;
  const description = asPlainText(channel.description);
  const document = {
    version: 'https://jsonfeed.org/version/1.1',
    title: requiredTitle(feed),
    home_page_url: channel.link,
    feed_url: channel.self,
    description: description.text,
    icon: channel.image,
    language: channel.language,
    authors: unlessEmpty(channel.authors.map(authorJson)),
    _om: feed.catalog && catalogJson(feed.catalog),
    ...extension({
      id: channel.id,
      description_html: description.html,
      copyright: channel.copyright,
      updated: dateJson(channel.updated),
      categories: unlessEmpty(channel.categories),
      elements: unlessEmpty(channel.foreign),
      podcache_forbid: forbidsCaching(feed) || undefined,
    }),
    ...foreignMembers(channel.foreignJson ?? {}, 'channel'),
    items: yield* mapInSteps(feed.items, itemJson),
  };
  return `${jsonText(document)}\n`;
}

function itemJson(item: Item): JsonObject {
  // Readers show the content, and an item must have some. A lone summary is often the whole text.
  const body = item.content || item.summary;
  const contentIsSummary = !item.content && Boolean(item.summary);
  const summary = asPlainText(contentIsSummary && !item.om?.preview ? undefined : item.summary);
  return {
    id: item.guid,
    url: item.link,
    title: item.title || undefined,
    summary: summary.text,
    ...(body ? { content_html: body } : { content_text: '' }),
    image: item.image,
    date_published: dateJson(item.published),
    date_modified: dateJson(item.updated),
    authors: unlessEmpty(item.authors.map(authorJson)),
    tags: unlessEmpty(item.categories.map(({ term }) => term)),
    attachments: unlessEmpty(
      item.enclosures.map((enclosure, index) => ({
        url: enclosure.url,
        mime_type: requiredType(enclosure),
        size_in_bytes: enclosure.length,
        duration_in_seconds: index === 0 ? durationOf(item) : undefined,
      })),
    ),
    _om: item.om && membershipJson(item.om),
    ...extension({
      content_is_summary: contentIsSummary || undefined,
      summary_html: contentIsSummary ? undefined : summary.html,
      categories: item.categories.some(({ scheme }) => scheme) ? item.categories : undefined,
      elements: unlessEmpty(item.foreign),
    }),
    ...foreignMembers(item.foreignJson ?? {}, 'item'),
  };
}

/** The text for a plain-text member, and the HTML too unless the text says it all. */
function asPlainText(html: string | undefined): { text?: string; html?: string } {
  if (!html) return {};
  const text = htmlToText(html);
  return { text: text || undefined, html: escapeText(text) === html ? undefined : html };
}

function authorJson({ name, email, url }: Person): JsonObject {
  return { name, url: url || (email && `mailto:${email}`), ...extension({ email: url && email }) };
}

function dateJson(instant: Instant | undefined): string | undefined {
  return instant === undefined ? undefined : formatInstant(instant);
}

function extension(members: JsonObject): JsonObject {
  return Object.values(members).some((value) => value !== undefined) ? { [JSON_EXTENSION]: members } : {};
}

/** `itunes:duration` is seconds, MM:SS or HH:MM:SS. */
function durationOf(item: Item): number | undefined {
  const text = foreignText(item.foreign, 'itunes:duration') ?? '';
  if (!/^\d{1,9}(:\d{1,2}){0,2}(\.\d+)?$/.test(text)) return undefined;
  return text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0);
}
