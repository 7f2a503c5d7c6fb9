import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { demoShop, STRIPE_PRICES } from '../../packages/cli/src/demo/publication.ts';
import { listen, loadSettings, Shutdown, startInstallation } from '../../packages/cli/src/index.ts';
import { reconcile } from '../../packages/payments/src/index.ts';
import { startSandbox } from '../../packages/sandbox/src/index.ts';
import {
  emptyDatabase,
  recordingLog,
  runSql,
  temporaryFolder,
} from '../../packages/store/src/testing/databases.ts';
import { eventually, postJson } from './client.ts';

export const PROVIDERS = ['stripe', 'mollie'];

export const AUDIO = Buffer.from(Array.from({ length: 5000 }, (_, index) => index % 251));

export const post = (title, frontMatter, body) =>
  `---\n${stringify({ title, ...frontMatter })}---\n${body}\n`;

export const POSTS = {
  'posts/open.md': post('Open', { date: '2026-01-01' }, 'Free words.'),
  'posts/paid.md': post(
    'Paid',
    { date: '2026-01-02', tier: 'paid' },
    'A teaser.\n\n<!--members-only-->\n\nPaid words.',
  ),
  'posts/founding.md': post(
    'Founding',
    { date: '2026-01-03', tier: 'founding', access: 'locked' },
    'Founding words.',
  ),
  'posts/episode.md': post('Episode', { date: '2026-01-04', tier: 'paid', audio: 'episode.mp3' }, 'Notes.'),
  'posts/episode.mp3': AUDIO,
};

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}

/**
 * The whole product in this process, from a config file, selling the demo's offers through the sandbox.
 * A `sandbox` that is passed in keeps its own prices, and is left running.
 */
export async function openShop({
  engine = 'sqlite',
  config = {},
  files = POSTS,
  path = '',
  prices = [],
  sandbox: shared = undefined,
} = {}) {
  const folder = temporaryFolder();
  const database = await emptyDatabase(engine);
  const log = recordingLog();
  const shutdown = new Shutdown();
  let listener = (_request, response) => response.writeHead(503).end();
  const server = await listen('127.0.0.1', 0, (request, response) => listener(request, response));
  const sandbox = shared ?? (await startSandbox({ stripe: { prices: [...STRIPE_PRICES, ...prices] } }));
  onTestFinished(async () => {
    await server.close();
    await shutdown.run();
    if (!shared) await sandbox.close();
  });
  const url = `http://127.0.0.1:${server.port}${path}`;
  sandbox.sendWebhooksTo('stripe', `${url}/api/om/webhook`);
  sandbox.sendWebhooksTo('mollie', `${url}/api/om/webhook/mollie`);
  writeFiles(folder, files);

  let installation = null;
  const stop = async () => {
    listener = (_request, response) => response.writeHead(503).end();
    await shutdown.run();
  };
  const restart = async (changes = {}) => {
    await stop();
    const source = { type: 'static', dir: './posts', refresh: '1 second' };
    const demo = { url, title: 'Test', source, ...demoShop(sandbox), database };
    // A test says when to reconcile.
    demo.payments.reconcile_every = '1 day';
    const whole = { ...demo, ...(typeof config === 'function' ? config(demo) : config), ...changes };
    writeFiles(folder, { 'open-membership.yaml': stringify(whole) });
    const settings = await loadSettings(join(folder, 'open-membership.yaml'), { variables: {} });
    installation = await startInstallation(settings, log, shutdown, { mollie: sandbox.mollie.client });
    listener = installation.listener;
  };
  await restart();
  return {
    url,
    folder,
    database,
    sandbox,
    log,
    stop,
    restart,
    get billing() {
      return installation.billing;
    },
    get roster() {
      return installation.roster;
    },
    reconcile: (psp) => reconcile(installation.billing, psp),
    /** Waits until no job is due, so that a test can say that nothing more happens. */
    settled: () =>
      eventually(async () => {
        const due = `select id, last_error from jobs where run_at <= ${Date.now()}`;
        expect(await runSql(database, due)).toEqual([]);
      }, 20_000),
    mail: async () => (await fetch(`${sandbox.url}/mail`)).json(),
    fault: (psp, fault) => postJson(`${sandbox.url}/${psp}/fault`, fault),
  };
}

/** For `config`: the demo's offers with changes, by their id. An id that the demo lacks adds an offer. */
export const withOffers =
  (changes, more = {}) =>
  (demo) => {
    const ids = new Set([...demo.offers.map(({ id }) => id), ...Object.keys(changes)]);
    const offers = [...ids].map((id) => ({
      id,
      ...demo.offers.find((offer) => offer.id === id),
      ...changes[id],
    }));
    return { offers, ...(typeof more === 'function' ? more(demo) : more) };
  };

/** For `config`: the demo's payment accounts, with more keys for Stripe's. */
export const withStripe =
  (keys) =>
  ({ payments }) => ({ payments: { ...payments, stripe: { ...payments.stripe, ...keys } } });

/** For `config`, where something else will open it too: only `openShop` can lead Mollie's client to the sandbox. */
export const withoutMollie = ({ payments: { stripe }, offers }) => ({
  payments: { stripe },
  offers: offers.map((offer) => ({ ...offer, checkout: { stripe: offer.checkout.stripe } })),
});
