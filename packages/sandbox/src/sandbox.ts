import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { MollieClient } from '@mollie/api-client';
import { html } from '@open-membership/core';
import express from 'express';
import { answerRefusals, checkInput, controlBody, Refusal, readControlRequest } from './controls.ts';
import { Faults, faultShape } from './faults.ts';
import { startInbox } from './mail.ts';
import { mollieClientFor } from './mollie/client.ts';
import { createMollieSandbox } from './mollie/index.ts';
import { sendPage } from './page.ts';
import { openState } from './state.ts';
import { createStripeSandbox } from './stripe/index.ts';
import type { SandboxPrice } from './stripe/prices.ts';
import { WebhookSender } from './webhooks.ts';

export interface SandboxOptions {
  /** 0 or absent: the port that `stateFile` remembers, or else any free one. */
  port?: number;
  /** Where everything is kept across restarts. */
  stateFile?: string;
  stripe?: { prices: SandboxPrice[] };
}

export interface Sandbox {
  url: string;
  smtpUrl: string;
  stripe: { secretKey: string; webhookSecret: string; account: string; apiUrl: string };
  mollie: { apiKey: string; webhookSecret: string; account: string; client: MollieClient };
  /**
   * Until this is called, the webhooks that `webhookSecret` signs are dropped.
   * The URL must be on this machine. Mollie's
   * classic webhooks go to the address that each payment names, if that is on this machine too.
   */
  sendWebhooksTo(psp: 'stripe' | 'mollie', url: string): void;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';

export async function startSandbox(options: SandboxOptions = {}): Promise<Sandbox> {
  const state = openState(options.stateFile);
  const senders = { stripe: new WebhookSender(), mollie: new WebhookSender() };
  const faults = { stripe: new Faults(), mollie: new Faults() };
  const stripe = createStripeSandbox(options.stripe?.prices ?? [], state, senders.stripe, faults.stripe);
  const mollie = createMollieSandbox(state, senders.mollie, faults.mollie);
  const inbox = await startInbox(HOST, state);

  const app = express().disable('x-powered-by').disable('etag').set('query parser', 'extended');
  for (const [psp, ofProvider] of Object.entries(faults)) {
    app.post(`/${psp}/fault`, controlBody, (request, response) => {
      ofProvider.set(checkInput(faultShape, readControlRequest(request).input));
      response.json({});
    });
  }
  app.use(stripe.routes, mollie.routes, inbox.routes);
  app.get('/', (_request, response) => {
    sendPage(
      response,
      'Sandbox',
      html`<p>This stands in for the payment providers, and has <a href="/mail">an inbox</a>.</p>`,
    );
  });
  app.use(() => {
    throw new Refusal(404, 'The sandbox has nothing at this address.');
  });
  app.use(answerRefusals);

  const server = createServer(app);
  const address = state.section('address', () => ({ port: 0 }));
  const rememberedIn = options.port || !address.port ? undefined : options.stateFile;
  const closeAll = async (): Promise<void> => {
    await Promise.all([close(server), inbox.close()]);
  };
  try {
    address.port = await listen(server, options.port || address.port, rememberedIn);
    state.save();
  } catch (error) {
    await closeAll();
    throw error;
  }

  const url = `http://${HOST}:${address.port}`;
  app.locals.url = url;
  return {
    url,
    smtpUrl: inbox.smtpUrl,
    stripe: { ...stripe.credentials, apiUrl: url },
    mollie: { ...mollie.credentials, client: mollieClientFor(url, mollie.credentials.apiKey) },
    sendWebhooksTo: (psp, endpoint) => senders[psp].aimAt(endpoint),
    close: closeAll,
  };
}

async function listen(server: Server, port: number, rememberedIn: string | undefined): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    const advice = rememberedIn
      ? `${rememberedIn} remembers it, and the links given out so far use it. Stop the program that holds it.`
      : 'Stop the program that holds it, or choose another.';
    throw new Error(`The sandbox's port ${port} is in use. ${advice}`, { cause: error });
  }
  return (server.address() as AddressInfo).port;
}

function close(server: Server): Promise<void> {
  return new Promise((resolve) => {
    server.close(() => resolve());
    server.closeAllConnections();
  });
}
