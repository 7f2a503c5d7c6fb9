import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import type { Enclosure, Feed, Item } from '@open-membership/core';
import { extension, lookup } from 'mime-types';

/** At four bytes a letter, that leaves room for a date, a mark and an extension in a name of 255 bytes. */
const LONGEST_TITLE = 52;
const MEDIA = /^(audio\/|video\/|image\/(jpeg|png|gif|webp)$|application\/(pdf|epub\+zip|ogg|mp4|zip)$)/;

/** The publisher chooses the words, but not the folder, nor an extension that a system would run. */
export function fileNameFor(feed: Feed, item: Item, enclosure: Enclosure, isPreview: boolean): string {
  return `${stemOf(item)}${markOf(feed, item)}${isPreview ? '-preview' : ''}.${extensionOf(enclosure)}`;
}

function stemOf({ title, published }: Item): string {
  const words = title.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['episode'];
  const date = published === undefined ? 'undated' : new Date(published).toISOString().slice(0, 10);
  return `${date}-${[...words.join('-')].slice(0, LONGEST_TITLE).join('')}`;
}

/** Tells namesakes apart, also where a file system ignores case. The oldest has none, as before the others came. */
function markOf({ items }: Feed, item: Item): string {
  const stem = stemOf(item).toLowerCase();
  const oldest = items
    .filter((each) => stemOf(each).toLowerCase() === stem)
    .sort((one, other) => (other.published ?? 0) - (one.published ?? 0))
    .at(-1);
  if (oldest?.guid === item.guid) return '';
  return `-${createHash('sha256').update(item.guid).digest('hex').slice(0, 8)}`;
}

function extensionOf({ url, type = '' }: Enclosure): string {
  const own = extname(URL.parse(url)?.pathname ?? '')
    .slice(1)
    .toLowerCase();
  if (MEDIA.test(lookup(own) || '')) return own;
  return (type === 'audio/mpeg' ? 'mp3' : MEDIA.test(type) && extension(type)) || 'bin';
}
