import { mkdir } from 'node:fs/promises';
import type { RequestListener } from 'node:http';
import { join } from 'node:path';
import { type Log, PATHS } from '@open-membership/core';
import { type Sandbox, type SandboxPrice, startSandbox } from '@open-membership/sandbox';
import type { Settings } from '../config/settings.ts';
import { type Installation, startInstallation } from '../installation.ts';
import type { Shutdown } from '../shutdown.ts';
import { DEMO_HOST, listenForDemo } from './address.ts';

/** A server that has its port. That is part of its config, so requests wait until it has started. */
export interface DemoServer {
  url: string;
  /** With a sandbox of its own, as each publisher has their own payment accounts. */
  start(
    prices: SandboxPrice[],
    settingsFor: (sandbox: Sandbox, folder: string) => Settings,
  ): Promise<Installation & { sandbox: Sandbox }>;
}

/** `count` servers on ports that follow each other. The first keeps its data in `folder`, and the others below it. */
export async function reserveServers(
  folder: string,
  port: number | undefined,
  count: number,
  log: Log,
  shutdown: Shutdown,
): Promise<DemoServer[]> {
  const doors = Array.from({ length: count }, waitingRoom);
  const listening = await listenForDemo(
    folder,
    port,
    doors.map(({ listener }) => listener),
  );
  return listening.map((server, index) => {
    shutdown.add(server.close);
    const url = `http://${DEMO_HOST}:${server.port}`;
    const home = index === 0 ? folder : join(folder, `server-${index}`);
    return {
      url,
      async start(prices, settingsFor) {
        await mkdir(home, { recursive: true, mode: 0o700 });
        const sandbox = await startSandbox({ stateFile: join(home, 'sandbox.json'), stripe: { prices } });
        shutdown.add(() => sandbox.close());
        for (const psp of ['stripe', 'mollie'] as const)
          sandbox.sendWebhooksTo(psp, `${url}${PATHS.webhook}/${psp}`);
        const installation = await startInstallation(settingsFor(sandbox, home), log, shutdown, {
          mollie: sandbox.mollie.client,
        });
        // Again, so that requests have ended before the database closes.
        shutdown.add(server.close);
        doors[index]?.open(installation.listener);
        return { ...installation, sandbox };
      },
    };
  });
}

function waitingRoom(): { listener: RequestListener; open(serve: RequestListener): void } {
  const early: Parameters<RequestListener>[] = [];
  let current: RequestListener = (...exchange) => early.push(exchange);
  return {
    listener: (request, response) => current(request, response),
    open(serve) {
      current = serve;
      for (const exchange of early.splice(0)) serve(...exchange);
    },
  };
}
