import { statSync } from 'node:fs';
import {
  type Edition,
  type EditionFeed,
  type Entitlement,
  type FeedExtension,
  type Instant,
  inSlices,
  type Steps,
  viewKey,
  viewOf,
} from '@open-membership/core';
import { writeFeedInSteps } from '@open-membership/feeds';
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

/** With what it takes to render the same view of another edition. It keeps no edition in memory. */
interface Rendering extends Pick<TemplateRequest, 'extension' | 'entitlement'> {
  feedName: string;
  version: string;
  template: Template;
  /** False while it has only been prepared. */
  wasAskedFor: boolean;
}

/** Requests with the same key share a template. */
export function templateKey({ edition, feed, extension, entitlement, now }: TemplateRequest): string {
  return `${feed.definition.name}.${extension} ${viewKey(edition, entitlement, now)}`;
}

/** Renders each view of a feed once, however many members share it. Only they wait for it. */
export class Templates {
  readonly #renewAudioLength = statSync(RENEW_AUDIO_FILE).size;
  readonly #cache = new LRUCache<string, Rendering>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ template }) => template.length,
  });
  readonly #underWay = new Map<string, Promise<Rendering>>();
  #version: string | undefined;

  async get(key: string, request: TemplateRequest): Promise<Template> {
    if (request.edition.version !== this.#version) this.#keepOnly(request.edition.version);
    const rendering = this.#cache.get(key) ?? (await this.#render(key, request));
    rendering.wasAskedFor = true;
    return rendering.template;
  }

  /** Renders the views that are in use, the latest first, for an edition that is about to take over. */
  async prepare(edition: Edition, tooLate: AbortSignal): Promise<void> {
    const inUse = [...this.#cache.values()].filter(({ wasAskedFor }) => wasAskedFor);
    for (const { feedName, extension, entitlement, template } of inUse) {
      const feed = edition.feeds.find(({ definition }) => definition.name === feedName);
      if (!feed || tooLate.aborted) continue;
      const request = { edition, feed, extension, entitlement, now: Date.now() };
      const key = templateKey(request);
      const next = this.#cache.get(key) ?? (await this.#render(key, request));
      await next.template.compressLike(template);
    }
  }

  #keepOnly(version: string): void {
    this.#version = version;
    for (const [key, rendering] of [...this.#cache])
      if (rendering.version !== version) this.#cache.delete(key);
  }

  #render(key: string, request: TemplateRequest): Promise<Rendering> {
    const rendered =
      this.#underWay.get(key) ??
      inSlices(this.#stepsOf(key, request)).finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, rendered);
    return rendered;
  }

  *#stepsOf(key: string, { edition, feed, extension, entitlement, now }: TemplateRequest): Steps<Rendering> {
    const member = entitlement && { entitlement, segment: SLOT, renewAudioLength: this.#renewAudioLength };
    const view = yield* viewOf({ edition, feed, extension, now, member });
    const text = yield* writeFeedInSteps(view, FORMATS[extension].format);
    yield;
    const rendering = {
      feedName: feed.definition.name,
      extension,
      entitlement,
      version: edition.version,
      template: new Template(text),
      wasAskedFor: false,
    };
    this.#cache.set(key, rendering);
    return rendering;
  }
}
