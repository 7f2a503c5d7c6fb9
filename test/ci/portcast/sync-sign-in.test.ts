import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import express from 'express';
import { expect, test } from 'vitest';
import { listenOnLoopback } from '../../../packages/portcast/src/api/testing/server.ts';
import { signIn } from '../../../packages/portcast/src/sync/sign-in.ts';
import { documentOf } from '../../../packages/portcast/src/testing/documents.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { launch, run } from '../../support/command.ts';
import { leaveBy } from '../../support/oauth.ts';
import { LISTENING, listener } from '../../support/portcast.ts';
import { openShop } from '../../support/shop.ts';

test("a member's sync keeps to what they agreed to, and to their own sign-in", async () => {
  const shop = await openShop({ config: { portcast: {} } });
  const { browser, app } = await listener(shop);
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'phone.json'), JSON.stringify(documentOf(LISTENING)));
  const options = { cwd, env: { XDG_CONFIG_HOME: cwd, OM_PORTCAST_TOKEN: 'meant-for-another-server' } };
  const command = ['portcast', 'sync', 'phone.json', shop.url, '--no-open'];

  const { child, exited } = launch([...command, '--history', '--sign-in'], options);
  const [prompt] = await once(child.stderr, 'data');
  expect(String(prompt)).toContain('Sign in at');
  await browser.open(/http\S+/.exec(prompt)[0]);
  await fetch(await leaveBy(browser, 'Connect without my history'));
  expect(await exited).toMatchObject({ code: 1, stderr: expect.stringContaining('without your history') });
  expect((await app.exported()).episodes).toEqual([]);

  expect(await run(command, options)).toMatchObject({ code: 0, stdout: 'Received 0 and sent 3.\n' });
});

test('a publisher takes no crowded upload, and gives no token to a server that names its sign-in', async () => {
  const shop = await openShop({ config: { portcast: {} } });
  const { browser, app } = await listener(shop);
  const answer = await app.call('POST', '/import', { extensions: { 'com.example': Array(600_000).fill(0) } });
  expect((await answer.json()).error.message).toBe('The body holds over 524288 JSON values.');

  const discovery = await (await fetch(`${shop.url}/.well-known/portcast`)).json();
  const server = await listenOnLoopback(express().use((_request, response) => response.json(discovery)));
  const open = async (page) => {
    if ((await browser.open(page)).text.includes('Connect')) await fetch(await leaveBy(browser, 'Connect'));
    else throw new Error(browser.page.text);
  };
  await expect(signIn({ server, history: false, open })).rejects.toThrow(`are for ${shop.url} alone`);
});
