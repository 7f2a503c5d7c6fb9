import type { Instant } from '../time.ts';
import type { Channel, Enclosure, Item } from './feed.ts';

/**
 * Where items come from. An adapter translates its host and no more: it reports what the host says
 * about access in `item.om`, and never decides who sees what.
 */
export interface Source {
  /** Names the place that is read. A stored snapshot is used only while this stays the same. */
  readonly location: string;
  /**
   * The folder behind the `file:` URLs in this source's content: `file:///audio/1.mp3` is
   * `audio/1.mp3` inside it. A source without one has no way to make us read a local file.
   */
  readonly mediaFolder?: string;
  /** Gives the whole content, or `previous` itself when nothing changed, or throws a SourceError. */
  load(request: SourceRequest): Promise<SourceContent>;
}

export interface SourceRequest {
  /** The last good content from this location. */
  previous?: SourceContent;
  now: Instant;
  signal?: AbortSignal;
}

/** Plain JSON data: it is stored, and served while the source is down. */
export interface SourceContent {
  channel: Channel;
  items: SourceItem[];
  /**
   * `final` where the publisher wrote the items' terms for us, so that they outrank the config's
   * rules; `fallback` where they only came along, and apply when no rule does.
   */
  terms: 'final' | 'fallback';
  /** URLs at which the source can be read without paying. No copy that we serve shows them. */
  privateUrls: string[];
  /** What was repaired or looks mistaken, in words for the publisher. */
  warnings: string[];
  /** What the adapter needs to tell that nothing changed, such as an ETag. */
  validators?: Record<string, string>;
}

export interface SourceItem extends Item {
  /** The guid means something only inside this source, as a file's path does, and is never served. */
  guidIsLocal?: boolean;
  /**
   * True where the host shows all of it to everyone, so that gating it here alone keeps nobody out.
   * False where the host keeps it from them, so that no broad rule may give it away.
   */
  isOpenAtSource?: boolean;
  /** More names by which rules and feeds can pick it, such as slugs and internal tags. Never served. */
  unlistedCategories?: string[];
  /** What goes with the preview in place of the item's own audio: an excerpt, or a version with ads. */
  teaser?: Recording;
}

export interface Recording {
  enclosure: Enclosure;
  /** As `itunes:duration` has it. */
  duration?: string;
}

/** Also true of an editor's backup, such as `post.md~` or `post.md.bak`, which holds the paid text too. */
export function isMarkdownName(name: string): boolean {
  return /\.(?:md|mdx|mdown|mkd|markdown)(?:[~#]|\.(?:bak|old|orig|tmp|save)|$)/i.test(name);
}

/** The source cannot be read. The message names the place, the cause and what to do. */
export class SourceError extends Error {
  override readonly name = 'SourceError';
}
