import { z } from 'zod';
import { SyncError } from '../public/sync.ts';
import { contentOf, exchange, type Route } from './exchange.ts';

const url = z.url({ protocol: /^https?$/ });

const DISCOVERY = z.looseObject({
  base: url,
  auth: z
    .looseObject({
      type: z.string(),
      authorizationEndpoint: url.optional(),
      tokenEndpoint: url.optional(),
    })
    .optional(),
  capabilities: z.array(z.string()),
});

export type Discovery = z.infer<typeof DISCOVERY>;

/** A bare domain will do, since that is what §12.12 asks the listener for. */
export function serverUrl(text: string): string {
  const url = URL.parse(text.includes('://') ? text : `https://${text}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search)
    throw new SyncError('Name the server by its domain or its URL, without a password or a query.');
  return url.origin + url.pathname.replace(/\/(\.well-known\/portcast|portcast\/v1)?\/*$/, '');
}

export async function discover(route: Route): Promise<Discovery> {
  const reply = await exchange(route, `${route.server}/.well-known/portcast`);
  // Discovery is only a SHOULD, and the export is the least that a server has.
  if (reply.status === 404) return { base: `${route.server}/portcast/v1`, capabilities: ['export'] };
  const discovery = contentOf(reply, DISCOVERY);
  return { ...discovery, base: discovery.base.replace(/\/+$/, '') };
}
