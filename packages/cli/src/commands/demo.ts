import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { AUTH_METHODS, type Edition, feedUrl, PATHS, type RevocationPolicy } from '@open-membership/core';
import { linkToDashboard } from '@open-membership/roster';
import type { Sandbox } from '@open-membership/sandbox';
import { interpret } from '../config/load.ts';
import type { ConfigInput } from '../config/schema.ts';
import type { Settings } from '../config/settings.ts';
import { isWebUrl } from '../config/values.ts';
import {
  aggregatorOf,
  BUNDLE_PRICES,
  bundledFrom,
  secondPublisher,
  withLocalBundle,
} from '../demo/bundle.ts';
import { contentOfFeed, demoShop, SAMPLE_CONTENT, STRIPE_PRICES } from '../demo/publication.ts';
import { type DemoServer, reserveServers } from '../demo/servers.ts';
import { UsageError } from '../failures.ts';
import { plainLog } from '../log.ts';
import { runUntilStopped, type Shutdown } from '../shutdown.ts';

const OWNER = 'owner@field-notes.example';

export interface DemoOptions {
  port?: number;
  data?: string;
  feed?: string;
  revocation: RevocationPolicy;
  database?: string;
  bundle?: boolean;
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
    const [first, aggregator, second] = (await reserveServers(
      folder,
      options.port,
      options.bundle ? 3 : 1,
      log,
      shutdown,
    )) as [DemoServer, DemoServer?, DemoServer?];
    const bundling = aggregator && bundledFrom(aggregator.url);
    if (aggregator && second) {
      await aggregator.start(BUNDLE_PRICES, (sandbox, home) => {
        const selling = withLocalBundle(aggregatorOf([first.url, second.url], sandbox), second.url);
        return settingsOf({ url: aggregator.url, ...selling }, home, options);
      });
      await second.start(STRIPE_PRICES, (sandbox, home) =>
        settingsOf({ url: second.url, ...secondPublisher(sandbox), ...bundling }, home, options),
      );
    }
    const { roster, edition, sandbox } = await first.start(STRIPE_PRICES, (sandbox) =>
      firstSettings({ url: first.url, ...demoShop(sandbox), ...bundling }, folder, options),
    );
    const more = aggregator && second ? aboutTheBundle(aggregator.url, second.url) : '';
    log.info(welcome(edition, sandbox, await linkToDashboard(roster, OWNER), more, options));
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

/** What the demo's servers have in common. */
function settingsOf(config: ConfigInput, folder: string, { revocation }: DemoOptions): Settings {
  const shared = {
    owners: OWNER,
    auth_methods: [...AUTH_METHODS],
    revocation: { policy: revocation, grace_hours: '48' },
    database: config.database ?? join(folder, 'open-membership.sqlite'),
    keys: join(folder, 'keys.json'),
  };
  return interpret({ ...config, ...shared }, process.cwd(), { variables: process.env });
}

function firstSettings(
  shop: Partial<ConfigInput> & { url: string },
  folder: string,
  options: DemoOptions,
): Settings {
  const content = options.feed === undefined ? SAMPLE_CONTENT : contentOfFeed(options.feed);
  const settings = settingsOf(
    { ...content, ...shop, portcast: { sync: 'true' }, database: options.database },
    folder,
    options,
  );
  if (options.feed !== undefined) {
    // A config must have a title, but someone's own feed should keep the one that it has.
    for (const feed of settings.publication.feeds) feed.title = undefined;
  }
  return settings;
}

function aboutTheBundle(aggregator: string, second: string): string {
  return `
  Buy the bundle:          ${aggregator}${PATHS.subscribe}
  Its second publisher:    ${second}${PATHS.subscribe}
`;
}

function welcome(
  { publication, feeds }: Edition,
  sandbox: Sandbox,
  dashboard: string,
  more: string,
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
${more}
Press Ctrl-C to stop. ${data === undefined ? 'Nothing is kept unless you start with --data DIR.' : `Everything is kept in ${data}.`}`;
}
