import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { eventually, getFeed } from '../support/client.ts';
import { ROOT } from '../support/command.ts';
import { output } from './outside.ts';

it('the Express example compiles against the built types, serves, and ends at SIGTERM', async () => {
  const cwd = temporaryFolder();
  cpSync(join(ROOT, 'examples/express'), cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/open-membership'));
  for (const name of ['express', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  const compile = () => output(join(ROOT, 'node_modules/.bin/tsc'), ['-p', cwd]);
  await compile();

  const child = spawn(process.execPath, ['dist/server.js'], { cwd, env: { ...process.env, PORT: '0' } });
  onTestFinished(() => child.kill('SIGKILL'));
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      printed += chunk;
    });
  }
  await eventually(() => expect(printed).toContain('Listening'), 20_000);
  const origin = `http://127.0.0.1:${/"port":(\d+)/.exec(printed)[1]}`;
  expect(await (await fetch(origin)).text()).toContain('Become a member');
  const { titles, text } = await getFeed(`${origin}/members/feed/om/`);
  expect([titles, text.includes('newts')]).toEqual([['First frost'], false]);
  for (const path of ['/members/subscribe', '/.well-known/open-membership/members'])
    expect((await fetch(origin + path)).status).toBe(200);
  child.kill();
  expect(await once(child, 'exit')).toEqual([0, null]);

  const source = join(cwd, 'server.ts');
  writeFileSync(source, readFileSync(source, 'utf8').replace('log: console', 'log: true'));
  await expect(compile()).rejects.toThrow();
});
