import { hash, timingSafeEqual } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { createSealer } from '@open-membership/credentials';
import { isLoopback } from '@open-membership/outbound';
import { createPortcastApi, PORTCAST_SCOPES, type PortcastApiOptions } from '@open-membership/portcast';
import { openStore, type Sealer } from '@open-membership/store';
import express from 'express';
import { UsageError } from '../failures.ts';
import { listen } from '../listen.ts';
import { logCrashes, serverLog } from '../log.ts';
import { runUntilStopped } from '../shutdown.ts';
import { givenToken } from './token.ts';

const DEFAULT_PORT = 4200;
const SHORTEST_TOKEN = 32;
/** Data is stored under it. No member has this id, so the database may be a publisher's. */
const LISTENER_ID = 'standalone';

interface ServeOptions {
  database: string;
  host: string;
  port?: number;
  url?: string;
  tokenFile?: string;
  proxies?: number;
  allowPrivate?: boolean;
}

export async function serve(options: ServeOptions): Promise<void> {
  const { host, port = DEFAULT_PORT, allowPrivate } = options;
  const token = await readToken(options.tokenFile);
  const url = publicUrl(options, port);
  const log = serverLog();
  logCrashes(log);
  await runUntilStopped(async (shutdown) => {
    const store = await openStore(options.database, log);
    shutdown.add(() => store.close());
    const app = express()
      .disable('x-powered-by')
      .set('trust proxy', options.proxies ?? 'loopback, uniquelocal');
    const server = await listen(host, port, app);
    shutdown.add(server.close);
    if (options.url === undefined) url.port = String(server.port);

    const webhooks = { sealer: sealerOf(token), allowPrivate };
    const api = createPortcastApi({ store, baseUrl: url.href, authenticate: holderOf(token), webhooks, log });
    app.use(api.discoveryRouter).use(url.pathname, api.router);
    await api.worker.start();
    shutdown.add(() => api.worker.stop());
    log.info(`Serving ${api.discovery.base} on ${host}:${server.port}.`);
  });
}

async function readToken(file: string | undefined): Promise<string> {
  const token = await givenToken({ tokenFile: file });
  const advice = '"openssl rand -hex 32" makes one.';
  if (token === undefined)
    throw new UsageError(`Give a token in OM_PORTCAST_TOKEN or with --token-file. ${advice}`);
  if (token.length < SHORTEST_TOKEN || !/^[\w.~+/-]+=*$/.test(token)) {
    const rule = `at least ${SHORTEST_TOKEN} characters on one line: letters, digits and any of -._~+/`;
    throw new UsageError(`The token in ${file ?? 'OM_PORTCAST_TOKEN'} must be ${rule}. ${advice}`);
  }
  return token;
}

function publicUrl({ url: given, host }: ServeOptions, port: number): URL {
  const url = URL.parse(given ?? `http://${isIPv6(host) ? `[${host}]` : host}:${port}`);
  const isSafe = url?.protocol === 'https:' || (url?.protocol === 'http:' && isLoopback(url));
  if (!url || !isSafe)
    throw new UsageError(
      'PortCast needs HTTPS, except on loopback. Put a proxy in front, and give its https URL as --url.',
    );
  if (!/^[\w/.~%-]*$/.test(url.pathname))
    throw new UsageError('The path of --url may hold only letters, digits and any of -._~/');
  return url;
}

function holderOf(token: string): PortcastApiOptions['authenticate'] {
  const digestOf = (text: string): Buffer => hash('sha256', text, 'buffer');
  return ({ headers: { authorization = '' } }) => {
    const [, shown] = /^Bearer +(\S+)$/i.exec(authorization) ?? [];
    if (shown === undefined)
      return { refusal: 'unauthorized', message: 'Send the token in the header "Authorization: Bearer".' };
    return timingSafeEqual(digestOf(shown), digestOf(token))
      ? { listenerId: LISTENER_ID, scopes: PORTCAST_SCOPES }
      : {
          refusal: 'unauthorized',
          message: 'That is not the token.',
          challenge: 'Bearer error="invalid_token"',
        };
  };
}

/** So a new token also ends the webhooks of whoever had the old one. */
function sealerOf(token: string): Sealer {
  const secret = hash('sha256', `portcast ${token}`, 'base64url');
  return createSealer(() => ({ secrets: [{ version: 1, secret }] }));
}
