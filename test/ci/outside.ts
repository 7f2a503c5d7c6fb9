import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { ROOT } from '../support/command.ts';
import { writeFiles } from '../support/shop.ts';

/** Public files that nobody here wrote. */
export const SHARED_DATA = process.env.SHARED_DATA ?? join(ROOT, '../shared/data');

/** Runs someone else's program and gives what it printed. Rejects unless it exits with 0. */
export async function output(program, args, options = {}) {
  return (await promisify(execFile)(program, args, { maxBuffer: 256 * 1024 * 1024, ...options })).stdout;
}

/** A folder of its own, and none of this machine's settings or proxies. */
export function newUser() {
  const home = temporaryFolder();
  return { cwd: home, env: { PATH: process.env.PATH, HOME: home, LANG: 'C.UTF-8' } };
}

/** The first article, as newsboat shows it. */
export async function readInNewsboat(feedUrl) {
  const user = newUser();
  // Open the feed, open its article, hand the text on the screen to a file, and leave.
  const keys = 'open; open; pipe-to "cat > article"; hard-quit';
  writeFiles(user.cwd, { '.newsboat/urls': feedUrl, '.newsboat/config': `run-on-startup ${keys}\n` });
  await output('newsboat', ['-x', 'reload'], user);
  await output('script', ['-qec', 'TERM=xterm newsboat', '/dev/null'], { ...user, timeout: 30_000 });
  return readFileSync(join(user.cwd, 'article'), 'utf8');
}
