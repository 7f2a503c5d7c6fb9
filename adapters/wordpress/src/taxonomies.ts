import { z } from 'zod';
import { plainText } from './fields.ts';
import { listByIds } from './listing.ts';
import type { RestApi } from './rest-api.ts';
import { restRoute, routeOf } from './site.ts';

/** Categories, tags, or whatever else a post type is sorted by. */
export interface Taxonomy {
  name: string;
  route: string;
  /** The field in which a post lists its terms. */
  field: string;
}

const term = z.object({ id: z.number(), name: plainText, slug: z.string(), parent: z.number().default(0) });
export type Term = z.output<typeof term>;

export async function readTaxonomies(api: RestApi): Promise<Taxonomy[]> {
  const { body } = await api.get('/wp/v2/taxonomies', {}, z.record(z.string(), restRoute));
  return Object.entries(body).map(([name, each]) => ({ name, route: routeOf(each), field: each.rest_base }));
}

/** These terms and those above them. They are asked for by id, since a list of categories takes no offset. */
export async function readTerms(
  api: RestApi,
  { route }: Taxonomy,
  ids: number[],
): Promise<Map<number, Term>> {
  const listing = { route, query: { _fields: 'id,name,slug,parent' }, row: term };
  const terms = new Map<number, Term>();
  let wanted = ids;
  while (wanted.length > 0) {
    const found = [...(await listByIds(api, listing, wanted)).values()].filter(({ id }) => !terms.has(id));
    for (const each of found) terms.set(each.id, each);
    wanted = found.map(({ parent }) => parent).filter((parent) => parent !== 0 && !terms.has(parent));
  }
  return terms;
}

/** As in WordPress's own archives, a post in a subcategory is in the categories above it too. */
export function withAncestors(ids: number[], terms: Map<number, Term>): Term[] {
  const all = new Set(ids);
  for (const id of all) all.add(terms.get(id)?.parent ?? 0);
  return [...all].flatMap((id) => terms.get(id) ?? []);
}
