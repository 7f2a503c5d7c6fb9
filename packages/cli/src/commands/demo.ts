import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Edition, feedUrl, PATHS, type RevocationPolicy } from '@open-membership/core';
import { linkToDashboard } from '@open-membership/roster';
import { type Sandbox, startSandbox } from '@open-membership/sandbox';
import { interpret } from '../config/load.ts';
import type { ConfigInput } from '../config/schema.ts';
import type { Settings } from '../config/settings.ts';
import { isWebUrl } from '../config/values.ts';
import { DEMO_HOST, listenForDemo } from '../demo/address.ts';
import { contentOfFeed, demoShop, SAMPLE_CONTENT, STRIPE_PRICES } from '../demo/publication.ts';
import { UsageError } from '../failures.ts';
import { startInstallation } from '../installation.ts';
import { plainLog } from '../log.ts';
import { runUntilStopped, type Shutdown } from '../shutdown.ts';

const OWNER = 'owner@field-notes.example';

export interface DemoOptions {
  port?: number;
  data?: string;
  feed?: string;
  revocation: RevocationPolicy;
  database?: string;
}

/** The real server, from a config like any other, whose providers and mail server are the sandbox. */
export async function demo(options: DemoOptions): Promise<void> {
  if (options.feed !== undefined && !isWebUrl(options.feed) && !existsSync(options.feed)) {
    throw new UsageError(
      `--feed: there is no file ${resolve(options.feed)}. A URL must start with https:// or http://.`,
    );
  }
  const log = plainLog();
  await runUntilStopped(async (shutdown) => {
    const folder = await dataFolder(options.data, shutdown);
    // The port is part of the config, and with --port 0 it is known only once we listen. Requests wait meanwhile.
    const early: Parameters<RequestListener>[] = [];
    let listener: RequestListener = (...exchange) => early.push(exchange);
    const server = await listenForDemo(folder, options.port, (request, response) =>
      listener(request, response),
    );
    shutdown.add(server.close);
    const url = `http://${DEMO_HOST}:${server.port}`;
    const sandbox = await startSandbox({
      stateFile: join(folder, 'sandbox.json'),
      stripe: { prices: STRIPE_PRICES },
    });
    shutdown.add(() => sandbox.close());
    for (const psp of ['stripe', 'mollie'] as const)
      sandbox.sendWebhooksTo(psp, `${url}${PATHS.webhook}/${psp}`);

    const installation = await startInstallation(demoSettings(url, folder, sandbox, options), log, shutdown, {
      mollie: sandbox.mollie.client,
    });
    // Again, so that requests have ended before the database closes.
    shutdown.add(server.close);
    listener = installation.listener;
    for (const exchange of early.splice(0)) listener(...exchange);
    const dashboard = await linkToDashboard(installation.roster, OWNER);
    log.info(welcome(installation.edition, sandbox, dashboard, options));
  });
}

async function dataFolder(data: string | undefined, shutdown: Shutdown): Promise<string> {
  if (data !== undefined) {
    await mkdir(data, { recursive: true, mode: 0o700 });
    return resolve(data);
  }
  const folder = await mkdtemp(join(tmpdir(), 'open-membership-demo-'));
  shutdown.add(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

function demoSettings(url: string, folder: string, sandbox: Sandbox, options: DemoOptions): Settings {
  const config: ConfigInput = {
    url,
    ...(options.feed === undefined ? SAMPLE_CONTENT : contentOfFeed(options.feed)),
    ...demoShop(sandbox),
    owners: OWNER,
    auth_methods: ['url-token', 'http-basic', 'bearer', 'dpop'],
    revocation: { policy: options.revocation, grace_hours: '48' },
    database: options.database ?? join(folder, 'open-membership.sqlite'),
    keys: join(folder, 'keys.json'),
  };
  const settings = interpret(config, process.cwd(), { variables: process.env });
  if (options.feed !== undefined) {
    // A config must have a title, but someone's own feed should keep the one that it has.
    for (const feed of settings.publication.feeds) feed.title = undefined;
  }
  return settings;
}

function welcome(
  { publication, feeds }: Edition,
  sandbox: Sandbox,
  dashboard: string,
  { data }: DemoOptions,
): string {
  const { provider, signup, discovery } = publication.catalog;
  return `
${feeds[0]?.channel.title} is running. Payments go to a sandbox on this machine, so no money moves.

  Open this to subscribe:  ${signup}
  Public feed:             ${feedUrl(provider, '')}
  Discovery:               ${discovery}
  Mail that it sends:      ${sandbox.url}/mail
  Your dashboard:          ${dashboard}
                           (it works once; after that, sign in there as ${OWNER})

Press Ctrl-C to stop. ${data === undefined ? 'Nothing is kept unless you start with --data DIR.' : `Everything is kept in ${data}.`}`;
}
