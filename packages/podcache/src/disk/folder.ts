import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, messageOf, SECOND } from '@open-membership/core';
import { lock } from 'proper-lockfile';
import { OUR_NAME } from './records.ts';

/** The lock of a process that was killed is taken over after this long. */
const STALE_LOCK = 5 * SECOND;

/** Creates the folder and keeps other caches out of it, which would delete our files. Gives the release. */
export async function occupy(folder: string): Promise<() => Promise<void>> {
  try {
    for (const part of ['feeds', 'announcements']) mkdirSync(join(folder, part), { recursive: true });
    const release = await lock(join(folder, 'feeds'), {
      stale: STALE_LOCK,
      retries: { retries: 14, factor: 1, minTimeout: STALE_LOCK / 10 },
      // By default, a lock that looks stale after the machine slept would end the process.
      onCompromised: () => {},
    });
    return () => release().catch(() => {});
  } catch (cause) {
    const reason = codeOf(cause) === 'ELOCKED' ? 'another cache is using it.' : messageOf(cause);
    throw new Error(`Cannot keep the cache in ${folder}: ${reason}`, { cause });
  }
}

export function nameFor(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

export function removeAllBut(folder: string, names: string[]): void {
  const kept = new Set(names);
  for (const name of readdirSync(folder)) {
    if (OUR_NAME.test(name) && !kept.has(name)) rmSync(join(folder, name), { recursive: true, force: true });
  }
}
