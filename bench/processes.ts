import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const COMMAND = fileURLToPath(new URL('../dist/lib/open-membership.js', import.meta.url));

export interface ServerProcess {
  port: number;
  residentBytes(): Promise<number>;
  /** Linux alone keeps this. */
  peakResidentBytes(): Promise<number>;
  stop(): Promise<void>;
}

export function startProduct(config: string): Promise<ServerProcess> {
  return startServerProcess([COMMAND, 'serve', '--config', config, '--port', '0']);
}

/** Starts a Node program that names its loopback port on standard error once it listens. */
export async function startServerProcess(args: string[]): Promise<ServerProcess> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'inherit', 'pipe'] });
  const exited = once(child, 'exit');
  let output = '';
  const port = await new Promise<number>((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      output += chunk;
      const found = /on 127\.0\.0\.1:(\d+)\./.exec(output);
      if (found) resolve(Number(found[1]));
    });
    exited.then(() => reject(new Error(`A benchmark server did not start:\n${output}`)), reject);
  });
  return {
    port,
    residentBytes: async () => {
      const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(child.pid)]);
      return Number(stdout) * 1024;
    },
    peakResidentBytes: async () => {
      const status = await readFile(`/proc/${child.pid}/status`, 'utf8');
      return Number(/VmHWM:\s*(\d+) kB/.exec(status)?.[1]) * 1024;
    },
    stop: async () => {
      child.kill();
      await exited;
    },
  };
}
