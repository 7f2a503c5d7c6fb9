import type { Item } from '@open-membership/core';
import type { Access } from '../access/index.ts';
import type { ItemAccess } from '../public/reading.ts';
import { unlock } from './unlock.ts';
import { looksWhole } from './unlocked-item.ts';
import { isCovered, type Standing, termsAt, verdictOn } from './verdict.ts';

// Whether an item is open has three witnesses: its terms, the copy that came, and the publisher's unlock address.

export interface JudgedItem {
  item: Item;
  verdict: ItemAccess;
}

/** An item that a window has opened may still be the preview that the feed was written with. */
function cameWhole(item: Item, { now }: Standing): boolean {
  const { level } = termsAt(item, now);
  const { terms, preview, unlock: unlockUrl } = item.om ?? {};
  const wasGated =
    terms !== undefined && [terms.access, ...terms.windows].some((each) => each.level !== 'open');
  if (level === 'open' && (!wasGated || (preview ?? unlockUrl) === undefined)) return true;
  return looksWhole(item, level);
}

/** Where the copy and the terms agree, there is nothing to ask. */
export function isWorthAsking(item: Item, standing: Standing): boolean {
  const covered = isCovered(item, standing, standing.now) !== false;
  if (item.om?.unlock === undefined || (!covered && !standing.isMember)) return false;
  return covered !== cameWhole(item, standing);
}

/** A copy that plainly has more than the public's: text beside a preview, or a file where no teaser is due. */
function isPlainlyWhole(item: Item, { now }: Standing): boolean {
  const { level } = termsAt(item, now);
  if (item.enclosures.length > 0 && level !== 'preview') return true;
  const isComparable = item.om?.preview !== undefined || !!(item.content && item.summary);
  return isComparable && looksWhole({ ...item, enclosures: [] }, level);
}

export function asServed(item: Item, standing: Standing): JudgedItem {
  const covered = isCovered(item, standing, standing.now);
  // With no preview to compare it to and nobody to ask, what a member is given is the item.
  const isAllThereIs =
    item.om?.preview === undefined && item.om?.unlock === undefined && !!(item.content ?? item.summary);
  const mayBeShortened = covered !== true && termsAt(item, standing.now).level === 'preview';
  // What we know of a member may be stale (Portability §4.2), so it decides only where the copy leaves doubt.
  const open =
    covered === false
      ? standing.isMember && isPlainlyWhole(item, standing)
      : cameWhole(item, standing) || (isAllThereIs && !mayBeShortened);
  return { item, verdict: verdictOn(item, standing, open) };
}

export async function askPublisher(access: Access, item: Item, standing: Standing): Promise<JudgedItem> {
  if (item.om?.unlock === undefined) return asServed(item, standing);
  const whole = await unlock(access, item, item.om.unlock);
  // Without a preview to compare it to, the copy of an open item is taken to be the item.
  const isOpenAnyway = termsAt(item, standing.now).level === 'open' && item.om.preview === undefined;
  return { item: whole ?? item, verdict: verdictOn(item, standing, whole !== undefined || isOpenAnyway) };
}
