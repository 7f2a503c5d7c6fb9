import { statSync } from 'node:fs';
import {
  atOnce,
  type Edition,
  type EditionFeed,
  type Entitlement,
  type FeedExtension,
  type Instant,
  viewOf,
} from '@open-membership/core';
import { writeFeed } from '@open-membership/feeds';
import { LRUCache } from 'lru-cache';
import { RENEW_AUDIO_FILE } from '../assets.ts';
import { FORMATS } from './formats.ts';
import { SLOT, Template } from './template.ts';

const CACHE_BYTES = 96 * 1024 * 1024;

export interface TemplateRequest {
  edition: Edition;
  feed: EditionFeed;
  extension: FeedExtension;
  /** Absent for the public. */
  entitlement: Entitlement | undefined;
  now: Instant;
}

/** Renders each view of a feed once, however many members share it. */
export class Templates {
  readonly #renewAudioLength = statSync(RENEW_AUDIO_FILE).size;
  readonly #cache = new LRUCache<string, Template>({
    maxSize: CACHE_BYTES,
    sizeCalculation: (template) => template.length,
  });
  #version: string | undefined;

  get(key: string, { entitlement, ...request }: TemplateRequest): Template {
    if (request.edition.version !== this.#version) this.#cache.clear();
    this.#version = request.edition.version;
    let template = this.#cache.get(key);
    if (!template) {
      const member = entitlement && { entitlement, segment: SLOT, renewAudioLength: this.#renewAudioLength };
      template = new Template(
        writeFeed(atOnce(viewOf({ ...request, member })), FORMATS[request.extension].format),
      );
      this.#cache.set(key, template);
    }
    return template;
  }
}
