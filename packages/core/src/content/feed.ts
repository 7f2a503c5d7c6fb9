import type { AccessTerms } from '../access/terms.ts';
import type { Catalog, License, Value } from '../catalog/model.ts';
import type { ReceiptKind } from '../catalog/vocabulary.ts';
import type { Instant } from '../time.ts';
import type { ForeignElement } from './foreign.ts';
import type { ChannelPodcache, EnclosurePodcache, ItemPodcache } from './podcache.ts';

// A feed apart from its format. It is plain JSON data, so that a snapshot can be stored as it is.

export interface Feed {
  channel: Channel;
  items: Item[];
  /** The channel's `om` elements. */
  catalog?: Catalog;
}

export interface Channel extends Extensible {
  /** Plain text. */
  title: string;
  /** HTML. */
  description?: string;
  /** The publication's website. */
  link?: string;
  /** The URL of this very document. */
  self?: string;
  /** Atom's feed id. */
  id?: string;
  language?: string;
  copyright?: string;
  image?: string;
  updated?: Instant;
  authors: Person[];
  categories: Category[];
  podcache?: ChannelPodcache;
}

export interface Item extends Extensible {
  /** Never empty, and unique in its feed. */
  guid: string;
  /** Plain text; empty where the item has none. */
  title: string;
  link?: string;
  published?: Instant;
  updated?: Instant;
  authors: Person[];
  categories: Category[];
  /** HTML: RSS `description`, Atom `summary`. Many feeds put the whole text here. */
  summary?: string;
  /** HTML: `content:encoded`, Atom `content`. */
  content?: string;
  /** Artwork: `itunes:image`, JSON Feed `image`. */
  image?: string;
  enclosures: Enclosure[];
  om?: ItemMembership;
  podcache?: ItemPodcache;
}

/** An item's `om` elements. */
export interface ItemMembership {
  terms?: AccessTerms;
  /** HTML. */
  preview?: string;
  unlock?: string;
  receipt?: ReceiptKind[];
  value?: Value;
  license?: License;
}

interface Extensible {
  foreign: ForeignElement[];
  /** JSON Feed members that the model has no field for, such as `_extensions`. */
  foreignJson?: Record<string, unknown>;
}

export interface Person {
  name?: string;
  email?: string;
  url?: string;
}

export interface Category {
  term: string;
  /** RSS `domain`, Atom `scheme`. */
  scheme?: string;
}

export interface Enclosure {
  url: string;
  /** As it stood in the feed, where that was relative or had to be escaped. Kept only on request. */
  spelledUrl?: string;
  type?: string;
  /** Bytes. */
  length?: number;
  podcache?: EnclosurePodcache;
}
