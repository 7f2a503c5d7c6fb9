import { DAY, type Instant } from '@open-membership/core';
import { z } from 'zod';
import { hasSettled } from './activity.ts';
import { markup } from './fields.ts';
import { listByIds } from './listing.ts';
import { MORE_TAG, previewBeforeMoreTag, tidy } from './markup.ts';
import { type Post, PUBLISHED } from './posts.ts';
import { type RestApi, unlessShut } from './rest-api.ts';

/** A text can change while its post does not, through a synced pattern or a plugin. */
const KEEP_FOR = DAY;

export interface PostText {
  content: string;
  /** Only one that the publisher wrote. WordPress makes up others from the first 55 words, paid or not. */
  excerpt?: string;
  /** What stands before the more tag, if there is one. */
  opening?: string;
  isShownToVisitors: boolean;
}

export interface PostWithText extends Post, PostText {}

const editorsRow = z.object({
  id: z.number(),
  content: z.object({ raw: z.string(), rendered: markup }).optional(),
  excerpt: z.object({ raw: z.string(), rendered: markup }).optional(),
});
const visitorsRow = z.object({ id: z.number(), content: z.object({ rendered: markup }).optional() });

/** The texts of one post type. Each is asked for again only when its post has changed, or after a day. */
export class Texts {
  readonly #route: string;
  #kept = new Map<number, { version: string; readAt: Instant; text: PostText }>();

  constructor(route: string) {
    this.#route = route;
  }

  /** Leaves out a post that was withdrawn since it was listed. */
  async addTo(posts: Post[], api: RestApi, siteTime: Instant): Promise<PostWithText[]> {
    const isKept = (post: Post): boolean => {
      const kept = this.#kept.get(post.id);
      return kept?.version === versionOf(post) && siteTime - kept.readAt < KEEP_FOR;
    };
    const fresh = await readTexts(
      api,
      this.#route,
      posts.filter((post) => !isKept(post)),
    );
    const found = posts.flatMap((post) => {
      const kept = isKept(post) ? this.#kept.get(post.id) : undefined;
      const text = kept?.text ?? fresh.get(post.id);
      return text ? [{ post, text, version: versionOf(post), readAt: kept?.readAt ?? siteTime }] : [];
    });
    const lasting = found.filter(
      ({ post, text }) => hasSettled(post.modified, siteTime) && !isWithheld({ ...post, ...text }),
    );
    this.#kept = new Map(lasting.map(({ post, ...kept }) => [post.id, kept]));
    return found.map(({ post, text }) => ({ ...post, ...text }));
  }
}

/** Public by its status, and yet kept from visitors, as a plugin may do. */
export function isWithheld({ visibility, isShownToVisitors }: PostWithText): boolean {
  return visibility === 'public' && !isShownToVisitors;
}

function versionOf({ modified, visibility }: Post): string {
  return `${modified} ${visibility}`;
}

/**
 * A public post's text is read as a visitor. For our user, its blocks and shortcodes could show what
 * only an editor may see: a Query Loop lists private posts, for one.
 */
async function readTexts(api: RestApi, route: string, posts: Post[]): Promise<Map<number, PostText>> {
  const idsOf = (some: Post[]): number[] => some.map(({ id }) => id);
  const forVisitors = await unlessShut(
    listByIds(
      api.asVisitor(),
      { route, query: { _fields: 'id,content.rendered' }, row: visitorsRow, mayHideRows: true },
      idsOf(posts.filter(({ visibility }) => visibility === 'public')),
    ),
  );
  const query = { ...PUBLISHED, _fields: 'id,content.raw,content.rendered,excerpt' };
  const forEditors = await listByIds(api, { route, query, row: editorsRow }, idsOf(posts));

  const texts = new Map<number, PostText>();
  for (const { id, link } of posts) {
    const edited = forEditors.get(id);
    if (!edited) continue;
    const shown = forVisitors?.get(id);
    const content = tidy((shown ?? edited).content?.rendered ?? '', link);
    texts.set(id, {
      content,
      excerpt: edited.excerpt?.raw.trim() ? tidy(edited.excerpt.rendered, link) : undefined,
      // A tag that is only in the rendered text belongs to another post, which this one embeds.
      opening: MORE_TAG.test(edited.content?.raw ?? '') ? previewBeforeMoreTag(content) : undefined,
      isShownToVisitors: shown !== undefined,
    });
  }
  return texts;
}
