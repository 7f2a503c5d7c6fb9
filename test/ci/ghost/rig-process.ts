import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { GhostClient } from './rig-client.ts';

const VERSIONS: Record<string, string> = { 5: '5.130.6', 6: '6.65.0' };
const major = process.env.GHOST_VERSION || '6';
if (!VERSIONS[major])
  throw new Error(`GHOST_VERSION is ${major}. Use ${Object.keys(VERSIONS).join(' or ')}.`);

export const GHOST_VERSION: string = VERSIONS[major];

/** Where .ci/ghost.sh puts it. */
export const INSTALLATION = join(
  process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
  `open-membership/ghost-${GHOST_VERSION}`,
);

const PRELOADS = ['../../support/loopback-only.cjs', 'end-with-parent.cjs'];
const BOOT_LIMIT_MS = 100_000;

export interface Launch {
  port: number;
  publicUrl: string;
  content: string;
  /** More of Ghost's config, as environment variables: `__` separates the levels of a key. */
  config?: Record<string, string>;
}

export interface GhostProcess {
  log(): string;
  stop(): Promise<void>;
}

export function requireInstallation(): void {
  if (existsSync(join(INSTALLATION, '.installed'))) return;
  throw new Error(`Ghost ${GHOST_VERSION} is not installed. Run: GHOST_VERSION=${major} .ci/ghost.sh`);
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Resolves once Ghost has booted. */
export async function launchGhost(launch: Launch): Promise<GhostProcess> {
  const preloads = PRELOADS.flatMap((name) => ['--require', fileURLToPath(new URL(name, import.meta.url))]);
  const child = spawn(join(INSTALLATION, '.node/bin/node'), [...preloads, 'index.js'], {
    cwd: INSTALLATION,
    env: environmentOf(launch),
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream?.setEncoding('utf8').on('data', (text: string) => {
      log += text;
    });
  }
  const closed = new Promise((resolve) => child.once('close', resolve));
  // SQLite loses nothing by this, and an orderly end would wait for Ghost's background jobs.
  const stop = async (): Promise<void> => {
    child.kill('SIGKILL');
    await closed;
  };

  const timer = setTimeout(stop, BOOT_LIMIT_MS);
  try {
    await new Promise<void>((resolve, reject) => {
      child.on('message', (message: { ready?: boolean }) => message.ready && resolve());
      child.once('error', reject);
      closed.then(() => reject(new Error(`Ghost failed to boot, or took too long. Its log:\n${log}`)));
    });
    await untilServing(launch);
  } catch (error) {
    await stop();
    throw error;
  } finally {
    clearTimeout(timer);
  }
  return { log: () => log, stop };
}

/** Ghost 5 still answers 503 for a moment after it has said that it is ready. */
async function untilServing({ port, publicUrl }: Launch): Promise<void> {
  const client = new GhostClient(port, publicUrl);
  for (;;) {
    try {
      await (await client.send('GET', 'ghost/api/admin/site/')).arrayBuffer();
      return;
    } catch (error) {
      if ((error as { status?: number }).status !== 503) throw error;
      await sleep(50);
    }
  }
}

function environmentOf({ port, publicUrl, content, config }: Launch): Record<string, string> {
  return {
    NODE_ENV: 'production',
    NODE_COMPILE_CACHE: join(INSTALLATION, '.compile-cache'),
    url: publicUrl,
    server__host: '127.0.0.1',
    server__port: String(port),
    paths__contentPath: content,
    database__client: 'sqlite3',
    database__connection__filename: join(content, 'data/ghost.db'),
    logging__level: 'warn',
    logging__transports: '["stdout"]',
    mail__transport: 'stub',
    privacy__useTinfoil: 'true',
    updateCheck__url: `http://127.0.0.1:${port}/no-updates/`,
    explore__update_url: '',
    machinePayments__x402__enabled: 'false',
    security__staffDeviceVerification: 'false',
    security__allowWebhookInternalIPs: 'true',
    optimization__themes__skipBootChecks: 'true',
    ...config,
  };
}
