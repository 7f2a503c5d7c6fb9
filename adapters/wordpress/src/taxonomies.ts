import { z } from 'zod';
import { plainText } from './fields.ts';
import { listAll } from './listing.ts';
import type { RestApi } from './rest-api.ts';
import { type PostType, restRoute, routeOf } from './site.ts';

/** Categories, tags, or whatever else a post type is sorted by. */
export interface Taxonomy {
  name: string;
  /** The field in which a post lists its terms. */
  field: string;
  terms: Map<number, Term>;
}

const term = z.object({ id: z.number(), name: plainText, slug: z.string(), parent: z.number().default(0) });
export type Term = z.output<typeof term>;

export async function readTaxonomies(api: RestApi, types: PostType[]): Promise<Taxonomy[]> {
  if (types.every(({ taxonomies }) => taxonomies.length === 0)) return [];
  const { body } = await api.get('/wp/v2/taxonomies', {}, z.record(z.string(), restRoute));
  const taxonomies: Taxonomy[] = [];
  for (const [name, taxonomy] of Object.entries(body)) {
    if (!types.some((type) => type.taxonomies.includes(name))) continue;
    const terms = await listAll(api, {
      route: routeOf(taxonomy),
      query: { _fields: 'id,name,slug,parent' },
      row: term,
    });
    taxonomies.push({
      name,
      field: taxonomy.rest_base,
      terms: new Map(terms.map((each) => [each.id, each])),
    });
  }
  return taxonomies;
}

/** As in WordPress's own archives, a post in a subcategory is in the categories above it too. */
export function termsOf({ terms }: Taxonomy, ids: number[]): Term[] {
  const withAncestors = new Set(ids);
  for (const id of withAncestors) withAncestors.add(terms.get(id)?.parent ?? 0);
  return [...withAncestors].flatMap((id) => terms.get(id) ?? []);
}
