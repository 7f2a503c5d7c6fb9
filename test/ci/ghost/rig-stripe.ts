import { setTimeout as sleep } from 'node:timers/promises';
import type { Sandbox } from '../../../packages/sandbox/src/index.ts';
import type { AdminCall, GhostClient, Json } from './rig-client.ts';
import { GHOST_VERSION } from './rig-process.ts';

export interface Order {
  email: string;
  tierId: string;
  cadence?: 'month' | 'year';
}

const WAIT_LIMIT_MS = 30_000;

/** Ghost's config for using the sandbox as Stripe. `url` is where Ghost listens. */
export function stripeConfig({ stripe }: Sandbox, url: string): Record<string, string> {
  if (GHOST_VERSION.startsWith('5.'))
    throw new Error("Ghost 5 has no setting for the address of Stripe's API.");
  const { hostname, port } = new URL(stripe.apiUrl);
  return {
    // In production, Ghost refuses to boot with Stripe and a URL that is not https.
    NODE_ENV: 'development',
    useMinFiles: 'true',
    // It registers a webhook endpoint all the same, as in production.
    stripeRemoteWebhooks: 'true',
    stripeWebhookUrl: `${url}/members/webhooks/stripe/`,
    stripeDirect: 'true',
    STRIPE_API_HOST: hostname,
    STRIPE_API_PORT: port,
    STRIPE_API_PROTOCOL: 'http',
    spam__checkout_session_global__freeRetries: '100000',
    spam__checkout_session_email__freeRetries: '100000',
  };
}

export async function connectStripe(sandbox: Sandbox, owner: AdminCall): Promise<void> {
  const countPortals = async (): Promise<number> =>
    (await list(sandbox, 'billing_portal/configurations?limit=100')).length;
  const before = await countPortals();
  await owner('PUT', 'settings/', {
    settings: [
      { key: 'stripe_secret_key', value: sandbox.stripe.secretKey },
      { key: 'stripe_publishable_key', value: 'pk_test_sandbox' },
    ],
  });
  // Ghost connects in the background, and its last step is to configure Stripe's portal.
  await until('connect to the Stripe sandbox', async () => (await countPortals()) > before);
}

/** Ghost makes a new tier's prices in the background, the yearly one last. */
export function untilPriced(sandbox: Sandbox, tierName: string): Promise<void> {
  return until(`make the prices of ${tierName}`, async () => {
    const prices = await list(sandbox, 'prices?limit=100&expand[]=data.product');
    return prices.some(({ product, nickname }) => product.name === tierName && nickname === 'Yearly');
  });
}

/** As Ghost's Portal does. A member must be signed in for it, so `cookie` is theirs. */
export async function openCheckout(
  client: GhostClient,
  { email, tierId, cadence = 'month' }: Order,
  cookie: string | undefined,
): Promise<string> {
  const buyer = cookie
    ? { identity: await (await client.send('GET', 'members/api/session/', undefined, { cookie })).text() }
    : { customerEmail: email };
  const metadata = cookie ? { checkoutType: 'upgrade' } : {};
  const order = { type: 'subscription', tierId, cadence, metadata, ...buyer };
  const response = await client.send('POST', 'members/api/create-stripe-checkout-session/', order);
  return ((await response.json()) as Json).url;
}

/** The sandbox answers once Ghost has handled the webhooks. */
export async function pay(checkoutUrl: string): Promise<void> {
  const response = await fetch(`${checkoutUrl}/pay`, { method: 'POST' });
  const answer: Json = await response.json();
  const completions = (answer.webhooks ?? []).filter(
    ({ type, endpoint }: Json) => endpoint && type === 'checkout.session.completed',
  );
  if (completions.some(({ status }: Json) => status === 200)) return;
  throw new Error(`The payment did not reach Ghost: ${JSON.stringify(answer)}`);
}

async function list({ stripe }: Sandbox, path: string): Promise<Json[]> {
  const headers = { authorization: `Bearer ${stripe.secretKey}` };
  const answer: Json = await (await fetch(`${stripe.apiUrl}/v1/${path}`, { headers })).json();
  return answer.data;
}

async function until(task: string, isDone: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + WAIT_LIMIT_MS;
  while (!(await isDone())) {
    if (Date.now() > deadline) throw new Error(`Ghost did not ${task}.`);
    await sleep(50);
  }
}
