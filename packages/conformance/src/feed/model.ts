import type { JsonObject } from '../json.ts';
import type { Element } from './element.ts';

/** Values are as the publisher wrote them: the parsing checks say whether they are valid. */
export interface Feed {
  format: 'RSS 2.0' | 'RSS 1.0' | 'Atom' | 'JSON Feed';
  /** Where the redirects ended. */
  url: URL;
  /** The media type that it was served with. */
  type: string;
  root: Element;
  /** Its children are the channel's elements, without the items. */
  channel: Element;
  /** The whole of a JSON Feed. */
  json?: JsonObject;
  provider?: string;
  authMethods: string[];
  tokenEndpoint?: string;
  /** Also those inside a bundle. */
  offers: Offer[];
  /** With the defaults of §2.1. */
  revocation: { policy: string; graceHours: number };
  privacy: string;
  bundles: { id: string; audience: string[] }[];
  /** The aggregators' provider URIs. */
  bundledFrom: string[];
  items: Item[];
}

export interface Offer {
  id: string;
  tier?: string;
  group?: string;
  /** The id of the bundle that holds it. */
  bundle?: string;
  checkouts: { psp: string; priceId?: string }[];
  element: Element;
}

/** What `access` or a `window` says. */
export interface Terms {
  access: string;
  tiers: string[];
}

export interface Window extends Terms {
  /** In milliseconds. Infinite where it is left out, and NaN where it is no time. */
  from: number;
  until: number;
}

export interface Item extends Terms {
  /** Its guid, else its link. */
  id?: string;
  title?: string;
  link?: string;
  /** How a message names it. */
  label: string;
  windows: Window[];
  preview?: string;
  unlock?: string;
  /** Its `description` or `summary`. */
  summary?: string;
  /** Its `content:encoded`, `content`, `content_html` or `content_text`. */
  content?: string;
  enclosures: string[];
  element: Element;
}

/** The first window that holds wins, and else `access`. `from` is inclusive and `until` is not. */
export function termsAt(item: Item, time: number): Terms {
  return item.windows.find(({ from, until }) => from <= time && time < until) ?? item;
}

/** The items that are not open now. An item without `access` is open. */
export function gatedItems({ items }: Feed): Item[] {
  return items.filter((item) => termsAt(item, Date.now()).access !== 'open');
}
