import { once } from 'node:events';
import { createServer, type IncomingMessage, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { STRIPE_WEBHOOK_EVENTS } from '../packages/payments/src/stripe/index.ts';
import { type Sandbox, startSandbox } from '../packages/sandbox/src/index.ts';

const PRICE = {
  id: 'price_paid',
  product: 'prod_paid',
  name: 'Supporter',
  amount: 800,
  currency: 'USD',
  period: 'P1M',
};
const SENDERS = 8;

export interface SignedWebhook {
  signature: string;
  body: string;
}

/** Subscriptions in the Stripe sandbox, whose webhooks are held back so that they can all arrive at once. */
export class Subscribers {
  readonly #sandbox: Sandbox;
  readonly #checkouts: string[] = [];

  private constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
  }

  static async start(): Promise<Subscribers> {
    return new Subscribers(await startSandbox({ stripe: { prices: [PRICE] } }));
  }

  /** The config's keys by which a server takes them over, for the tier `paid`. */
  get configKeys(): object {
    const { secretKey, webhookSecret, apiUrl } = this.#sandbox.stripe;
    return {
      tiers: [{ id: 'paid', name: PRICE.name, products: { stripe: PRICE.product } }],
      payments: { stripe: { secret_key: secretKey, webhook_secret: webhookSecret, api_url: apiUrl } },
    };
  }

  async add(count: number): Promise<void> {
    for (let number = 0; number < count; number++) {
      const sale = { price: PRICE.id, email: `member${number}@example.com` };
      const answer = await play(`${this.#sandbox.url}/stripe/existing`, sale);
      this.#checkouts.push((JSON.parse(answer) as { checkout_url: string }).checkout_url);
    }
  }

  /** Each pays for another month. Gives only the webhooks that our endpoint asks for, which all make work. */
  async renew(): Promise<SignedWebhook[]> {
    const webhooks: SignedWebhook[] = [];
    const catcher = createServer(async (incoming, response) => {
      const body = await text(incoming);
      const { type } = JSON.parse(body) as { type: string };
      if (STRIPE_WEBHOOK_EVENTS.includes(type))
        webhooks.push({ signature: String(incoming.headers['stripe-signature']), body });
      response.end();
    });
    await once(catcher.listen(0, '127.0.0.1'), 'listening');
    try {
      this.#sandbox.sendWebhooksTo('stripe', `http://127.0.0.1:${(catcher.address() as AddressInfo).port}`);
      for (const checkout of this.#checkouts) await play(`${checkout}/renew`, {});
      return webhooks;
    } finally {
      catcher.close();
    }
  }

  close(): Promise<void> {
    return this.#sandbox.close();
  }
}

/** As fast as they are acknowledged. Throws if one is not. */
export async function deliver(webhooks: SignedWebhook[], port: number): Promise<void> {
  const unsent = webhooks.values();
  const keepSending = async (): Promise<void> => {
    for (const { signature, body } of unsent)
      await post(`http://127.0.0.1:${port}/api/om/webhook/stripe`, body, { 'stripe-signature': signature });
  };
  await Promise.all(Array.from({ length: SENDERS }, keepSending));
}

function play(control: string, input: object): Promise<string> {
  return post(control, JSON.stringify(input));
}

/** Without `fetch`, which would take more of the machine from the server. */
async function post(url: string, body: string, headers: Record<string, string> = {}): Promise<string> {
  const sent = request(url, { method: 'POST', headers: { 'content-type': 'application/json', ...headers } });
  const [response] = (await once(sent.end(body), 'response')) as [IncomingMessage];
  const answer = await text(response);
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}: ${answer}`);
  return answer;
}
