import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { lock } from 'proper-lockfile';

/** About a minute, which outlasts another process's renewal of a token. */
const RETRIES = { retries: 300, minTimeout: 10, maxTimeout: 200 };

/** Waits until no other process holds the file, which need not exist. Gives the function that releases it. */
export async function lockFile(path: string): Promise<() => Promise<void>> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  // By default, a lock that looks stale after the machine slept would end the process.
  const release = await lock(path, { realpath: false, retries: RETRIES, onCompromised: () => {} });
  return () => release().catch(() => {});
}
