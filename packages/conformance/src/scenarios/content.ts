import { Failed } from '../check.ts';
import type { Context } from '../context.ts';
import { LARGEST_FEED } from '../feed/load.ts';
import { gatedItems, type Item } from '../feed/model.ts';
import { readFeed } from '../feed/read.ts';
import type { SendOptions } from '../http/client.ts';
import type { Key } from './keys.ts';
import { isAtHome, type Publisher } from './publisher.ts';

export const AS_CONTENT: SendOptions = { limit: LARGEST_FEED, isPaid: true };
export const AS_MEDIA: SendOptions = { peek: 1024, isPaid: true };

/** A gated item that a member's feed has in full. */
export interface Opened {
  shut: Item;
  full: Item;
}

export interface Reading {
  status: number;
  items: Item[];
  opened: Opened[];
}

export async function readWith(context: Context, publisher: Publisher, key: Key): Promise<Reading> {
  const reply = await key.send(context, key.feedUrl, AS_CONTENT);
  const items = reply.status === 200 ? readFeed(reply).items : [];
  const byId = new Map(items.map((item) => [item.id, item]));
  const opened = gatedItems(publisher.feed).flatMap((shut) => {
    const full = shut.id === undefined ? undefined : byId.get(shut.id);
    return full && addsTo(shut, full) ? [{ shut, full }] : [];
  });
  return { status: reply.status, items, opened };
}

/** Why a credential that should read does not. A publisher that gates nothing need only answer. */
export async function readingFaults(context: Context, publisher: Publisher, key: Key): Promise<string[]> {
  const { status, opened } = await readWith(context, publisher, key);
  if (status !== 200) return [`The feed of ${publisher.provider} answers ${status} to the ${key.kind}.`];
  const opensNothing = opened.length === 0 && gatedItems(publisher.feed).length > 0;
  return opensNothing ? [`The ${key.kind} opens no gated item of ${publisher.provider}.`] : [];
}

export async function requireReading(context: Context, publisher: Publisher, key: Key): Promise<void> {
  const [fault] = await readingFaults(context, publisher, key);
  if (fault) throw new Failed(fault);
}

/** Whether a copy has text or media that the public one lacks. */
export function addsTo(shut: Item, copy: Item): boolean {
  const known = [shut.content, shut.summary, shut.preview].map(plainText);
  const text = plainText(copy.content ?? copy.summary);
  return (text !== '' && !known.includes(text)) || newEnclosures({ shut, full: copy }).length > 0;
}

export function plainText(html = ''): string {
  return html
    .replace(/<[^<>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

function newEnclosures({ shut, full }: Opened): string[] {
  return full.enclosures.filter((url) => !shut.enclosures.includes(url));
}

export interface Link {
  url: string;
  item: Opened;
}

/** The first unlock URL of these items that may be sent a credential. */
export function unlockAmong(opened: Opened[], publisher: Publisher): Link | undefined {
  return opened
    .map((item) => ({ item, url: item.shut.unlock ?? item.full.unlock ?? '' }))
    .find(({ url }) => isAtHome(publisher, url));
}

/** The first gated enclosure of these items that may be sent a credential. */
export function enclosureAmong(opened: Opened[], publisher: Publisher): Link | undefined {
  return opened
    .flatMap((item) => newEnclosures(item).map((url) => ({ item, url })))
    .find(({ url }) => isAtHome(publisher, url));
}
