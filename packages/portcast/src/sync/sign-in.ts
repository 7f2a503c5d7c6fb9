import { askForConsent, publicClient } from '@open-membership/outbound/oauth';
import { z } from 'zod';
import { SyncError } from '../public/sync.ts';
import { discover } from './discovery.ts';
import { contentOf, exchange, type Route, refuseUnencrypted } from './exchange.ts';

export const GRANT = z.object({
  accessToken: z.string(),
  refreshToken: z.string().optional(),
  clientId: z.string(),
  tokenEndpoint: z.string(),
  /** Whether the listener agreed to it. */
  history: z.boolean(),
});
export type Grant = z.infer<typeof GRANT>;

export interface SignInOptions extends Route {
  history: boolean;
  /** For a server at which apps cannot register themselves. */
  clientId?: string;
  /** Shows the page in the listener's browser. */
  open(url: string): unknown;
}

const METADATA = z.looseObject({ issuer: z.string(), registration_endpoint: z.url().optional() });
const TOKENS = z.looseObject({
  access_token: z.string(),
  refresh_token: z.string().nullish(),
  scope: z.string().nullish(),
});

/** Undefined where the server has no OAuth, and so needs a bearer token. */
export async function signIn(options: SignInOptions): Promise<Grant | undefined> {
  const { authorizationEndpoint, tokenEndpoint } = (await discover(options)).auth ?? {};
  if (!authorizationEndpoint || !tokenEndpoint) return undefined;
  const page = new URL(authorizationEndpoint);
  refuseUnencrypted(options, page);
  const metadata = await findMetadata(options, page);
  const { history, clientId } = options;
  const form = await askForConsent({
    metadata: { issuer: metadata?.issuer ?? page.origin },
    page,
    scopes: ['portcast.read', 'portcast.write', ...(history ? ['portcast.history'] : [])],
    // RFC 8707. Otherwise a server could send the listener to another's sign-in, and be handed that one's token.
    resource: page.origin === new URL(options.server).origin ? undefined : options.server,
    clientFor: async (redirectUri) => ({
      client_id: clientId ?? (await register(options, metadata?.registration_endpoint, redirectUri)),
    }),
    open: options.open,
    signal: options.signal,
  });
  return withTokens(options, { clientId: form.get('client_id') ?? '', tokenEndpoint, history }, form);
}

/** Undefined where the listener has to sign in again. */
export async function renew(route: Route, grant: Grant): Promise<Grant | undefined> {
  if (grant.refreshToken === undefined) return undefined;
  const form = { grant_type: 'refresh_token', refresh_token: grant.refreshToken, client_id: grant.clientId };
  try {
    return await withTokens(route, grant, new URLSearchParams(form));
  } catch (error) {
    if (error instanceof SyncError && (error.status === 400 || error.status === 401)) return undefined;
    throw error;
  }
}

async function withTokens(
  route: Route,
  grant: Omit<Grant, 'accessToken'>,
  body: URLSearchParams,
): Promise<Grant> {
  const tokens = contentOf(await exchange(route, grant.tokenEndpoint, { body }), TOKENS);
  return {
    ...grant,
    accessToken: tokens.access_token,
    refreshToken: tokens.refresh_token ?? grant.refreshToken,
    history: grant.history && (tokens.scope?.split(' ').includes('portcast.history') ?? true),
  };
}

/** PortCast's discovery names no issuer and no way to register, so RFC 8414's document is asked for both. */
async function findMetadata(route: Route, page: URL): Promise<z.infer<typeof METADATA> | undefined> {
  const path = page.href.startsWith(`${route.server}/`) ? route.server.slice(page.origin.length) : '';
  const reply = await exchange(route, `${page.origin}/.well-known/oauth-authorization-server${path}`);
  return reply.status === 200 ? contentOf(reply, METADATA) : undefined;
}

async function register(route: Route, endpoint: string | undefined, redirectUri: string): Promise<string> {
  if (endpoint === undefined)
    throw new SyncError('This server lets no new app register. Ask its operator for a client id or a token.');
  const body = JSON.stringify(publicClient('open-membership portcast sync', redirectUri));
  const reply = await exchange(route, endpoint, { body, headers: { 'content-type': 'application/json' } });
  return contentOf(reply, z.looseObject({ client_id: z.string() })).client_id;
}
