import { hash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { examine } from '../../packages/cli/src/doctor/examine.ts';
import { listen, loadSettings } from '../../packages/cli/src/index.ts';
import { connect } from '../../packages/payments/src/stripe/client.ts';
import { startSandbox } from '../../packages/sandbox/src/index.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { writeFiles } from '../support/shop.ts';

/** An address on loopback at which nothing listens. */
export async function vacantUrl() {
  const server = await listen('127.0.0.1', 0, () => {});
  await server.close();
  return `http://127.0.0.1:${server.port}`;
}

/** The sandbox, with the SDK as the publisher's hand in Stripe's dashboard. */
export async function emptyAccount() {
  const sandbox = await startSandbox();
  onTestFinished(() => sandbox.close());
  const stripe = connect(sandbox.stripe);
  const holdings = async () => ({
    products: (await stripe.products.list()).data.length,
    prices: (await stripe.prices.list()).data.length,
    endpoints: (await stripe.webhookEndpoints.list()).data.length,
  });
  return { sandbox, stripe, holdings };
}

/** Without SQLite's shared memory, in which every reader leaves a mark. */
export function contentsOf(folder) {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return Object.fromEntries(
    entries
      .filter(({ name }) => !name.endsWith('-shm'))
      .map((entry) => {
        const path = join(entry.parentPath, entry.name);
        return [path, entry.isFile() ? hash('sha256', readFileSync(path)) : 'folder'];
      }),
  );
}

/** Each finding as a line: "failure stripe: message → advice". */
export async function findingsIn(folder, options = {}) {
  const configFile = join(folder, 'open-membership.yaml');
  const { findings } = await examine(await loadSettings(configFile, { variables: {} }), {
    configFile,
    ...options,
  });
  return findings
    .map(
      ({ status, check, message, advice }) => `${status} ${check}: ${message}${advice ? ` → ${advice}` : ''}`,
    )
    .join('\n');
}

export async function findingsFor(config, { files = {}, ...options } = {}) {
  const folder = temporaryFolder();
  const basics = { url: await vacantUrl(), title: 'Test', source: { type: 'static', dir: '.' } };
  const whole = { ...basics, tiers: [{ id: 'paid', name: 'Supporter' }], ...config };
  writeFiles(folder, { ...files, 'open-membership.yaml': stringify(whole) });
  return findingsIn(folder, options);
}
