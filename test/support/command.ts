import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const BUILT = [process.execPath, `${ROOT}${manifest.bin['open-membership']}`];

const GUARD = `--require ${JSON.stringify(`${ROOT}test/support/loopback-only.cjs`)}`;

/** It can reach nothing but loopback, unless it `needsRegistry`. */
export function launch(args, { command = BUILT, env: more = {}, cwd, needsRegistry = false } = {}) {
  const env = { ...process.env, ...more };
  if (!needsRegistry) env.NODE_OPTIONS = `${env.NODE_OPTIONS ?? ''} ${GUARD}`;
  const child = spawn(command[0], [...command.slice(1), ...args], { cwd, env });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      output[stream] += chunk;
    });
  }
  const exited = once(child, 'close').then(([code]) => ({ code, ...output }));
  const stop = (signal = 'SIGTERM') => {
    child.kill(signal);
    return exited;
  };
  onTestFinished(() => stop());
  return { child, output, exited, stop };
}

/** Runs the built command to its end. */
export function run(args, options) {
  return launch(args, options).exited;
}

/** Starts `demo` or `serve`, and waits until it says where it is. */
export async function start(args, options) {
  const { child, output, exited, stop } = launch(args, options);
  const port = await new Promise((resolve, reject) => {
    child.stderr.on('data', () => {
      const found = /(?:subscribe: +http:\/\/|Serving \S+ on )127\.0\.0\.1:(\d+)\D/.exec(output.stderr);
      if (found) resolve(found[1]);
    });
    exited.then(({ code, stderr }) => reject(new Error(`It exited with ${code}:\n${stderr}`)));
  });
  return { url: `http://127.0.0.1:${port}`, output, stop };
}
