import { z } from 'zod';
import type { AdminApi } from '../admin-api.ts';

/** Keeps a request's URL short, and its answer well under the size limit. */
const POSTS_PER_FETCH = 50;
const PUBLISHED = 'status:published';

const instant = z.iso.datetime({ offset: true });

/** All that we use of a post, but for its text. The automatic `excerpt` is left out: it quotes paid text. */
const outline = z.object({
  id: z.string().regex(/^\w+$/),
  status: z.string(),
  title: z.string(),
  url: z.string(),
  visibility: z.string(),
  custom_excerpt: z.string().nullish(),
  feature_image: z.string().nullish(),
  published_at: instant.nullish(),
  updated_at: instant.nullish(),
  tiers: z.array(z.object({ slug: z.string() })).nullish(),
  // Required, since a rule that gates by tag would otherwise let go.
  tags: z.array(z.object({ name: z.string(), slug: z.string(), visibility: z.string() })),
  authors: z.array(z.object({ name: z.string() })),
});
const post = outline.extend({ html: z.string().nullable() });

export type PostOutline = z.output<typeof outline>;
export type Post = z.output<typeof post>;

const RELATIONS = ['tiers', 'tags', 'authors'];
const COLUMNS = Object.keys(outline.shape).filter((key) => !RELATIONS.includes(key));

/** Every published post. An email-only one has the status `sent`. */
export async function listOutlines(api: AdminApi, signal?: AbortSignal): Promise<PostOutline[]> {
  const query = { ...queryFor(COLUMNS), filter: PUBLISHED };
  return (await api.list('posts', outline, { query, signal })).filter(isPublished);
}

/** Those of the posts that are still published. */
export async function fetchPosts(api: AdminApi, ids: string[], signal?: AbortSignal): Promise<Post[]> {
  const posts: Post[] = [];
  for (let start = 0; start < ids.length; start += POSTS_PER_FETCH) {
    const wanted = ids.slice(start, start + POSTS_PER_FETCH);
    const filter = `${PUBLISHED}+id:[${wanted.map((id) => `'${id}'`).join(',')}]`;
    const rows = await api.list('posts', post, {
      query: { ...queryFor([...COLUMNS, 'html']), filter },
      signal,
    });
    posts.push(...rows.filter(({ id }) => wanted.includes(id)));
  }
  return posts.filter(isPublished);
}

function queryFor(columns: string[]): Record<string, string> {
  return { fields: columns.join(','), include: RELATIONS.join(','), formats: 'html' };
}

function isPublished({ status }: PostOutline): boolean {
  return status === 'published';
}
