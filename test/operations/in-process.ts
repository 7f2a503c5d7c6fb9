import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, vi } from 'vitest';
import { main } from '../../packages/cli/src/program.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Our SQLite library closes a file only when its process ends, or its statements have been garbage-collected. */
export function letGo({ database }) {
  return vi.waitFor(() => {
    collectGarbage();
    expect(existsSync(`${database}-wal`)).toBe(false);
  }, 10_000);
}

export async function stopAndLetGo(shop) {
  await shop.stop();
  await letGo(shop);
}

/** Runs a command on the config in `folder`, without the cost of starting a process. */
export async function command({ folder }, ...args) {
  const output = { stdout: '', stderr: '' };
  const spies = Object.keys(output).map((stream) =>
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      output[stream] += text;
      return true;
    }),
  );
  try {
    const code = await main([...args, '--config', join(folder, 'open-membership.yaml')]);
    return { code, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
