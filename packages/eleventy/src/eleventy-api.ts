// The part of Eleventy 3's configuration API that we use. Eleventy publishes no declarations.
import type { EventEmitter } from 'node:events';
import type { Transform } from 'node:stream';

/** A template's data, after the cascade. */
export type PageData = Record<string, unknown>;

export interface ExcerptOptions {
  excerpt_alias?: string;
  excerpt_separator?: string;
}

export interface BuildEvent {
  outputMode: 'fs' | 'json' | 'ndjson';
}

/** Returning false leaves the template out. */
type Preprocessor = (
  this: { inputPath: string },
  data: PageData,
  content: string,
) => Promise<string | false | undefined>;

export interface CopyOptions {
  transform?(source: string, ...rest: unknown[]): Transform | null | undefined;
}

export interface EleventyConfig {
  events: EventEmitter;
  directories: { output: string };
  pathPrefix: string;
  frontMatterParsingOptions: ExcerptOptions;
  preprocessors: Record<string, unknown>;
  passthroughCopies: Record<string, { copyOptions: CopyOptions }>;
  logger: { warn(message: string): void; log(message: string): void };
  versionCheck(range: string): void;
  setEventEmitterMode(mode: 'sequential'): void;
  addWatchTarget(path: string): void;
  addPreprocessor(name: string, extensions: string, callback: Preprocessor): void;
  addTransform(name: string, callback: (content: unknown, outputPath: string | false) => unknown): void;
}
