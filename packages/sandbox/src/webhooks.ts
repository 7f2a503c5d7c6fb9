import { SECOND } from '@open-membership/core';
import { z } from 'zod';

export interface Webhook {
  type: string;
  headers: Record<string, string>;
  body: string;
  /** For one that has an address of its own, and does not go to the registered endpoint. */
  url?: string;
  /** The id of the endpoint that this address belongs to, if it has one. */
  endpoint?: string;
}

export interface Delivery {
  type: string;
  /** What the endpoint answered. */
  status: number | 'unreachable';
  endpoint?: string;
}

export const mishap = z.enum(['drop', 'reverse', 'twice']).optional();
export type Mishap = z.infer<typeof mishap>;

const LOOPBACK = /^(127(\.\d+){3}|localhost|\[::1\])$/;

export function isLoopback({ hostname }: URL): boolean {
  return LOOPBACK.test(hostname);
}

/** Sends one provider's webhooks. A failed one is reported and not tried again. */
export class WebhookSender {
  #endpoint: URL | undefined;

  aimAt(url: string): void {
    const endpoint = new URL(url);
    if (!isLoopback(endpoint)) {
      throw new Error(`The sandbox sends webhooks to this machine only, not to ${url}.`);
    }
    this.#endpoint = endpoint;
  }

  async send(webhooks: Webhook[], mishap: Mishap): Promise<Delivery[]> {
    const deliveries: Delivery[] = [];
    for (const webhook of afterMishap(webhooks, mishap)) {
      const { type, url, endpoint } = webhook;
      const address = url === undefined ? this.#endpoint : new URL(url);
      if (address) deliveries.push({ type, status: await post(address, webhook), endpoint });
    }
    return deliveries;
  }
}

function afterMishap(webhooks: Webhook[], mishap: Mishap): Webhook[] {
  if (mishap === 'drop') return [];
  if (mishap === 'reverse') return webhooks.toReversed();
  return mishap === 'twice' ? [...webhooks, ...webhooks] : webhooks;
}

async function post(endpoint: URL, { headers, body }: Webhook): Promise<Delivery['status']> {
  if (!isLoopback(endpoint)) return 'unreachable';
  try {
    const signal = AbortSignal.timeout(10 * SECOND);
    const response = await fetch(endpoint, { method: 'POST', headers, body, redirect: 'manual', signal });
    await response.body?.cancel();
    return response.status;
  } catch {
    return 'unreachable';
  }
}
