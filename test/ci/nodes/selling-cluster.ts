import { onTestFinished } from 'vitest';
import { demoShop, STRIPE_PRICES } from '../../../packages/cli/src/demo/publication.ts';
import { startSandbox } from '../../../packages/sandbox/src/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { startOrigin } from '../../support/origin.ts';
import { POSTS, withoutMollie, writeFiles } from '../../support/shop.ts';
import { passOn, startCluster } from './cluster.ts';

/** A cluster that sells through the sandbox's Stripe. `stripe` has the calls to it, and a `hold` for their answers. */
export async function startSellingCluster(size, { reconcile_every = '1 day', ...config } = {}) {
  const sandbox = await startSandbox({ stripe: { prices: STRIPE_PRICES } });
  onTestFinished(() => sandbox.close());
  const stripe = { calls: [], hold: undefined };
  const relay = await startOrigin((request, response) => {
    const call = { path: request.url.split('?')[0], at: Date.now() };
    stripe.calls.push(call);
    passOn(request, response, new URL(sandbox.stripe.apiUrl).origin, () => stripe.hold?.(call));
  });
  const demo = demoShop(sandbox);
  const { payments, offers } = withoutMollie(demo);
  const api_url = sandbox.stripe.apiUrl.replace(new URL(sandbox.stripe.apiUrl).origin, relay.url);
  const selling = { ...demo, offers, payments: { stripe: { ...payments.stripe, api_url }, reconcile_every } };
  const source = { type: 'static', dir: './posts', refresh: '1 second' };
  const folder = temporaryFolder();
  writeFiles(folder, POSTS);
  const cluster = await startCluster(size, { ...selling, source, ...config }, folder);
  sandbox.sendWebhooksTo('stripe', `${cluster.url}/api/om/webhook`);
  return { ...cluster, stripe, mail: async () => (await fetch(`${sandbox.url}/mail`)).json() };
}
