import { RequestError, unlessUnchanged, withLengths } from '@open-membership/adapter-cms';
import {
  HOUR,
  type Instant,
  type Source,
  type SourceContent,
  SourceError,
  type SourceRequest,
} from '@open-membership/core';
import { readActivity } from './activity.ts';
import { withAudio } from './audio.ts';
import { itemsOf } from './items.ts';
import { readImages, readUploads } from './media.ts';
import { isOut, readPosts } from './posts.ts';
import { RestApi, type WordPressLogin } from './rest-api.ts';
import { type PostType, readAuthors, readChannel, readPostTypes } from './site.ts';
import { readTaxonomies } from './taxonomies.ts';
import { type PostWithText, Texts } from './texts.ts';
import { warningsAbout } from './warnings.ts';

export interface WordPressOptions extends WordPressLogin {
  /** By the names that they are registered under. The default is `post`. */
  postTypes?: string[];
}

/** For changes that leave no trace on any post, such as a renamed category. */
const LIST_AT_LEAST_EVERY = HOUR;

export function createWordPressSource(options: WordPressOptions): Source {
  return new WordPressSource(options);
}

class WordPressSource implements Source {
  readonly location: string;
  readonly #options: WordPressOptions;
  readonly #textsByRoute = new Map<string, Texts>();
  #lastListing: { mark?: string; digest?: string; at: Instant } | undefined;

  constructor(options: WordPressOptions) {
    this.location = options.url;
    this.#options = options;
  }

  async load(request: SourceRequest): Promise<SourceContent> {
    try {
      return await this.#load(request);
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      throw new SourceError(`WordPress at ${this.location} cannot be read: ${error.message}.`);
    }
  }

  async #load(request: SourceRequest): Promise<SourceContent> {
    const { previous, now, signal } = request;
    const api = await RestApi.connect(this.#options, signal);
    const types = await readPostTypes(api, this.#options.postTypes ?? ['post']);
    // Taken before the listing, so that a change during it shows at the next look.
    const { mark, siteTime } = await readActivity(api, types, now);
    const last = this.#lastListing;
    const isAsItWas = mark !== undefined && mark === last?.mark && now - last.at < LIST_AT_LEAST_EVERY;
    if (isAsItWas && previous && previous.validators?.digest === last.digest) return previous;

    const read = await this.#readSite(api, types, siteTime);
    const content = unlessUnchanged({ ...read, items: await withLengths(read.items, request) }, previous);
    this.#lastListing = { mark, digest: content.validators?.digest, at: now };
    return content;
  }

  async #readSite(api: RestApi, types: PostType[], siteTime: Instant): Promise<SourceContent> {
    const taxonomies = await readTaxonomies(api);
    const byType: PostWithText[][] = [];
    for (const type of types) {
      const texts = this.#textsByRoute.get(type.route) ?? new Texts(type.route);
      this.#textsByRoute.set(type.route, texts);
      const listed = (await readPosts(api, type, taxonomies)).filter((post) => isOut(post, siteTime));
      byType.push(await texts.addTo(listed, api, siteTime));
    }
    const posts = withAudio(byType.flat(), await readUploads(api));
    const authors = await readAuthors(
      api,
      posts.flatMap(({ authorId }) => authorId ?? []),
    );
    const images = await readImages(
      api,
      posts.flatMap(({ imageId }) => imageId ?? []),
    );
    return {
      channel: await readChannel(api),
      items: itemsOf(posts, { authors, images }),
      terms: 'fallback',
      privateUrls: [],
      warnings: await warningsAbout(posts, api),
    };
  }
}
