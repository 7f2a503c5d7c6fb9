import { RequestError } from '@open-membership/adapter-cms';
import { type Channel, html } from '@open-membership/core';
import { z } from 'zod';
import { plainText } from './fields.ts';
import { listByIds } from './listing.ts';
import { type RestApi, unlessShut } from './rest-api.ts';

export interface PostType {
  route: string;
  /** By name, such as `post_tag`. */
  taxonomies: string[];
}

export const restRoute = z.object({ rest_base: z.string(), rest_namespace: z.string().default('wp/v2') });

export function routeOf({ rest_namespace, rest_base }: z.output<typeof restRoute>): string {
  return `/${rest_namespace}/${rest_base}`;
}

/** This also proves the login, since WordPress tells only those who may edit posts. */
export async function readPostTypes(api: RestApi, names: string[]): Promise<PostType[]> {
  const shape = z.record(z.string(), restRoute.extend({ taxonomies: z.array(z.string()) }));
  const { body } = await api.get('/wp/v2/types', { context: 'edit' }, shape);
  const types = new Map(
    Object.entries(body).filter(([name]) => !/^(wp_|nav_menu_item$|attachment$)/.test(name)),
  );
  return [...new Set(names)].map((name) => {
    const type = types.get(name);
    if (type) return { route: routeOf(type), taxonomies: type.taxonomies };
    throw new RequestError(
      `it has no post type "${name}" that is registered with show_in_rest and that the user may edit; it has ${[...types.keys()].join(', ') || 'none'}`,
    );
  });
}

export async function readChannel(api: RestApi): Promise<Channel> {
  const shape = z.object({ name: plainText, description: plainText, home: z.string() });
  const { body } = await api.get('/', { _fields: 'name,description,home' }, shape);
  return {
    title: body.name,
    description: html`${body.description}`.markup || undefined,
    link: body.home,
    authors: [],
    categories: [],
    foreign: [],
  };
}

export async function readAuthors(api: RestApi, ids: number[]): Promise<Map<number, { name: string }>> {
  const row = z.object({ id: z.number(), name: plainText });
  const listing = { route: '/wp/v2/users', query: { _fields: 'id,name' }, row, mayHideRows: true };
  return (await unlessShut(listByIds(api, listing, ids))) ?? new Map();
}
