import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { eventually } from '../../support/client.ts';
import { ROOT } from '../../support/command.ts';
import { output } from '../outside.ts';

export const AUDIO_FILE = join(ROOT, 'packages/cli/assets/sample/episodes/stand-still.mp3');

const here = (name) => join(import.meta.dirname, name);

/** Real WordPress and MariaDB on loopback, with the posts of seed.php. */
export async function startWordPress({ path = '', permalinks = '' } = {}) {
  const installed = process.env.TEST_WORDPRESS_DIR;
  if (!installed) throw new Error('WordPress is missing. Run `source .ci/wordpress.sh` first.');
  const folder = await mkdtemp(join(tmpdir(), 'wordpress-'));
  const running = [];
  const stop = async () => {
    await Promise.all(running.map((end) => end()));
    await rm(folder, { recursive: true });
  };
  try {
    const files = join(folder, 'www', path);
    await cp(installed, files, { recursive: true });
    await cp(here('wp-config.php'), join(files, 'wp-config.php'));
    await cp(here('site-plugin.php'), join(files, 'wp-content/mu-plugins/site-plugin.php'));

    const database = await startMariaDb(join(folder, 'database'), running);
    const host = `127.0.0.1:${await freePort()}`;
    const url = `http://${host}${path}`;
    const env = { ...process.env, TEST_DB_HOST: database, TEST_SITE_URL: url };
    const php = ['-d', 'opcache.enable_cli=1', '-S', host, '-t', join(folder, 'www')];
    await launch('php', php, env, /Development Server .* started/, running);
    const passwords = JSON.parse(
      await output('php', [here('seed.php'), files, AUDIO_FILE, permalinks], { env }),
    );
    return { ...controlsOf(url, files, passwords), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

function controlsOf(url, files, passwords) {
  return {
    url,
    login: (user = 'editor') => ({ url, user, applicationPassword: passwords[user] }),
    /** What the publisher does in the dashboard, which uses the same API. */
    async edit(method, route, body) {
      const response = await fetch(`${url}/?rest_route=${route}`, {
        method,
        headers: {
          authorization: `Basic ${btoa(`administrator:${passwords.administrator}`)}`,
          'content-type': 'application/json',
        },
        body: body && JSON.stringify(body),
      });
      const answer = await response.json();
      expect(response.ok, JSON.stringify(answer)).toBe(true);
      return answer;
    },
    /** One of site-plugin.php's, for the rest of the test. */
    async fault(name) {
      await writeFile(join(files, `fault-${name}`), '');
      onTestFinished(() => rm(join(files, `fault-${name}`)));
    },
    requests: async () => (await readFile(join(files, 'requests.log'), 'utf8')).trim().split('\n'),
  };
}

async function startMariaDb(folder, running) {
  const port = await freePort();
  await mkdir(folder);
  const options = [
    '--no-defaults',
    `--datadir=${folder}`,
    `--socket=${folder}/socket`,
    `--tmpdir=${folder}`,
    `--user=${userInfo().username}`,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    '--skip-grant-tables',
    '--innodb-flush-log-at-trx-commit=0',
    '--innodb-log-file-size=8M',
  ];
  await launch('/usr/sbin/mariadbd', options, process.env, /ready for connections/, running);
  return `127.0.0.1:${port}`;
}

/** Waits until the program says that it is ready, and adds a way to end it to `running`. */
async function launch(program, args, env, ready, running) {
  const child = spawn(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  await once(child, 'spawn');
  const closed = once(child, 'close');
  running.push(() => {
    child.kill('SIGKILL');
    return closed;
  });
  let said = '';
  child.stderr.on('data', (chunk) => {
    said += chunk;
  });
  await eventually(() => expect(said).toMatch(ready), 60_000);
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
