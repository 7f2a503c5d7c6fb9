import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { stringify } from 'yaml';
import { failure } from '../adapters/ghost/src/testing/stand-in.ts';
import { prepareBuild } from '../packages/cli/src/index.ts';
import { startSandbox } from '../packages/sandbox/src/index.ts';
import { temporaryFolder } from '../packages/store/src/testing/databases.ts';
import { ghostToBuild, wordPressToBuild } from './support/cms-sites.ts';
import { writeFiles } from './support/shop.ts';

const variable = (name) => `\${${name}}`;

async function build(config) {
  const folder = temporaryFolder();
  writeFiles(folder, {
    'config.yaml': stringify({ url: 'https://members.example.com', title: 'Notes', ...config }),
  });
  const warnings = [];
  const log = { info() {}, warn: (message) => warnings.push(message) };
  const { files } = await prepareBuild(join(folder, 'config.yaml'), join(folder, 'out'), log);
  const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
  return { texts, warnings, discovery: JSON.parse(texts['.well-known/open-membership']) };
}

it.each([
  ['Ghost', ghostToBuild],
  ['WordPress', wordPressToBuild],
])('a build from %s only reads, is repeatable, and holds nothing gated', async (_name, startSite) => {
  const { config, methods } = await startSite();
  const { texts, discovery } = await build(config);
  for (const text of ['Free words', 'A teaser', 'free.mp3']) expect(texts['feed.xml']).toContain(text);
  expect(JSON.stringify(texts)).not.toMatch(/secret/i);
  expect(discovery.tiers.map(({ id }) => id)).toContain('gold');
  expect((await build(config)).texts).toEqual(texts);
  expect(methods()).toEqual(['GET']);
});

it("lists Ghost's Stripe offers when it has the key, and otherwise says so and leaves selling to Ghost", async () => {
  const { ghost, config } = await ghostToBuild();
  const sandbox = await startSandbox({
    stripe: {
      prices: [
        { id: 'price_gold', product: 'prod_gold', name: 'Gold', amount: 500, currency: 'EUR', period: 'P1M' },
      ],
    },
  });
  onTestFinished(() => sandbox.close());
  onTestFinished(() => void vi.unstubAllEnvs());
  const stripe = {
    secret_key: variable('BUILD_KEY'),
    webhook_secret: variable('NEVER_SET'),
    api_url: sandbox.stripe.apiUrl,
  };

  const without = await build({ ...config, payments: { stripe } });
  expect(without.warnings).toEqual([expect.stringContaining('Without payments.stripe.secret_key')]);
  expect(without.discovery).toMatchObject({ offers: [], signup_url: `${ghost.site.url}/#/portal/signup` });

  vi.stubEnv('BUILD_KEY', sandbox.stripe.secretKey);
  const { warnings, texts } = await build({ ...config, payments: { stripe } });
  expect(warnings).toEqual([]);
  expect(texts['feed.xml']).toContain('price_id="price_gold"');
  expect(JSON.stringify(texts)).not.toContain(sandbox.stripe.secretKey);
});

it('fails with the cause when Ghost does not give its tiers', async () => {
  const { ghost, config } = await ghostToBuild();
  ghost.fault = ({ path }) => (path === 'tiers/' ? failure(401, 'Unknown Admin API Key') : undefined);
  await expect(build(config)).rejects.toThrow(/Ghost.*key/is);
});
