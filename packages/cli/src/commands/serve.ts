import { loadSettings } from '../config/load.ts';
import { UsageError } from '../failures.ts';
import { startInstallation } from '../installation.ts';
import { listen } from '../listen.ts';
import { logCrashes, serverLog } from '../log.ts';
import { runUntilStopped } from '../shutdown.ts';

const DEFAULT_PORT = 4000;

export async function serve(options: { config: string; host?: string; port?: number }): Promise<void> {
  const settings = await loadSettings(options.config, { variables: process.env });
  const { provider } = settings.publication.catalog;
  const host = options.host ?? settings.listen.host;
  const port = options.port ?? settings.listen.port ?? defaultPort(provider);
  const log = serverLog();
  logCrashes(log);
  await runUntilStopped(async (shutdown) => {
    const { listener } = await startInstallation(settings, log, shutdown);
    const server = await listen(host, port, listener);
    shutdown.add(server.close);
    log.info(`Serving ${provider} on ${host}:${server.port}.`);
  });
}

function defaultPort(provider: string): number {
  const { PORT } = process.env;
  if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65_535)) {
    throw new UsageError('The environment variable PORT must be a number up to 65535.');
  }
  return Number(PORT || new URL(provider).port || DEFAULT_PORT);
}
