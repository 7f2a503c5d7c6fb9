import type { Instant } from '@open-membership/core';
import { decodeHTMLAttribute } from 'entities';
import { z } from 'zod';
import { instant, markup, plainText } from './fields.ts';
import { listAll } from './listing.ts';
import type { RestApi } from './rest-api.ts';
import type { PostType } from './site.ts';
import { readTerms, type Taxonomy, type Term, withAncestors } from './taxonomies.ts';

/** A post without its text, which is what costs WordPress time to give. */
export interface Post {
  id: number;
  guid: string;
  title: string;
  link: string;
  visibility: 'public' | 'password' | 'private';
  published?: Instant;
  modified?: Instant;
  authorId?: number;
  imageId?: number;
  terms: Term[];
}

/** Leaves out drafts, scheduled posts and the bin. */
export const PUBLISHED = { context: 'edit', status: 'publish,private' };

// The rendered title starts with "Private: " in the site's language. A post type need not have the optional fields.
const postRow = z.object({
  id: z.number(),
  status: z.string(),
  guid: z.object({ raw: markup }),
  title: z.object({ raw: plainText }).optional(),
  link: markup,
  // Only this field tells of a password in every post type. The password itself goes no further.
  password: z.string().transform((password) => password !== ''),
  date_gmt: instant,
  modified_gmt: instant,
  author: z.number().optional(),
  featured_media: z.number().optional(),
});
const FIELDS = 'id,status,guid,title.raw,link,password,date_gmt,modified_gmt,author,featured_media';

export async function readPosts(api: RestApi, type: PostType, all: Taxonomy[]): Promise<Post[]> {
  const taxonomies = all.filter(({ name }) => type.taxonomies.includes(name));
  const termFields = taxonomies.map(({ field }) => field);
  const termIds = z.object(Object.fromEntries(termFields.map((field) => [field, z.array(z.number())])));
  const rows = await listAll(api, {
    route: type.route,
    query: { ...PUBLISHED, _fields: [FIELDS, ...termFields].join() },
    row: z.intersection(postRow, termIds),
  });
  const termsByField = new Map<string, Map<number, Term>>();
  for (const taxonomy of taxonomies) {
    const used = rows.flatMap((row) => row[taxonomy.field] ?? []);
    termsByField.set(taxonomy.field, await readTerms(api, taxonomy, used));
  }
  return rows
    .filter(({ status }) => status === 'publish' || status === 'private')
    .map((row) => ({
      id: row.id,
      guid: decodeHTMLAttribute(row.guid.raw).trim(),
      title: row.title?.raw ?? '',
      link: row.link,
      visibility: visibilityOf(row),
      published: row.date_gmt,
      modified: row.modified_gmt,
      authorId: row.author || undefined,
      imageId: row.featured_media || undefined,
      terms: [...termsByField].flatMap(([field, terms]) => withAncestors(row[field] ?? [], terms)),
    }));
}

/** A private post with a date ahead is scheduled, though WordPress gives it no other status. */
export function isOut({ visibility, published = 0 }: Post, siteTime: Instant): boolean {
  return visibility !== 'private' || published <= siteTime;
}

function visibilityOf({ status, password }: z.output<typeof postRow>): Post['visibility'] {
  if (status === 'private') return 'private';
  return password ? 'password' : 'public';
}
