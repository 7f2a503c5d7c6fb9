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

/** What Eleventy works from: a copy of the configuration, made after every plugin has run. */
export interface MergedConfig {
  passthroughCopies: Record<string, { copyOptions: CopyOptions }>;
}

export interface EleventyConfig {
  events: EventEmitter;
  directories: { output: string };
  pathPrefix: string;
  frontMatterParsingOptions: ExcerptOptions;
  preprocessors: Record<string, unknown>;
  logger: {
    log(message: string): void;
    /** `force` also prints it under `--quiet`. */
    logWithOptions(options: { message: string; type: 'warn'; color: string; force: boolean }): void;
  };
  versionCheck(range: string): void;
  setEventEmitterMode(mode: 'sequential'): void;
  addWatchTarget(path: string): void;
  addPreprocessor(name: string, extensions: string, callback: Preprocessor): void;
  addTransform(name: string, callback: (content: unknown, outputPath: string | false) => unknown): void;
}
