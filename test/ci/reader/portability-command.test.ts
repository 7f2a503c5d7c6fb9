import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { openIssuer } from '../../credentials/support.ts';
import { buy } from '../../support/client.ts';
import { ROOT, run } from '../../support/command.ts';
import {
  anotherReader,
  documentOf,
  freshPath,
  PASSPHRASE,
  quickJwe,
  saved,
  urlToken,
  withChecksum,
} from './portability-support.ts';
import { joinShop, readsInFull } from './support.ts';

const COMMAND = `${process.execPath} --require ${ROOT}test/support/loopback-only.cjs ${ROOT}dist/lib/open-membership.js`;

const reader = ({ path }, args, options) => run(['reader', ...args, '--state', path], options);

/** Runs a command in a terminal, and types each answer once its prompt shows. Gives what was on the screen. */
async function inTerminal(command, dialogue) {
  const child = spawn('script', ['-qec', `stty cols 200 rows 50; ${command}`, '/dev/null']);
  onTestFinished(() => child.kill());
  const waiting = [...dialogue];
  let [screen, answeredAt] = ['', 0];
  child.stdout.setEncoding('utf8').on('data', (text) => {
    screen += text;
    if (waiting.length === 0 || !screen.includes(waiting[0][0], answeredAt)) return;
    answeredAt = screen.length;
    child.stdin.write(waiting.shift()[1]);
  });
  expect([...(await once(child, 'close')), waiting], screen).toEqual([0, null, []]);
  return screen;
}

it("writes what Debian's age opens, and opens what that encrypted", async () => {
  const shop = await openIssuer();
  const [source, destination] = [anotherReader(), anotherReader()];
  await joinShop(source, shop, { method: 'dpop' });
  const [ours, opened, theirs] = [freshPath('ommem.age'), freshPath('json'), freshPath('txt')];
  const typed = `${PASSPHRASE}\r`;
  const screen = await inTerminal(`${COMMAND} reader export ${ours} --move --state ${source.path}`, [
    ['Write it?', 'y'],
    ['Choose a passphrase', typed],
    ['The same again', typed],
  ]);
  expect([screen.includes(`${shop.url} (dpop)`), screen.includes('wrens')]).toEqual([true, false]);

  await inTerminal(`age --decrypt -o ${opened} ${ours}`, [['Enter passphrase', typed]]);
  const document = JSON.parse(readFileSync(opened, 'utf8'));
  expect(document).toEqual(withChecksum(document));
  await inTerminal(`age --passphrase --armor -o ${theirs} ${opened}`, [
    ['Enter passphrase', typed],
    ['Confirm passphrase', typed],
  ]);
  await inTerminal(`${COMMAND} reader import ${theirs} --state ${destination.path}`, [
    ['Passphrase', typed],
    ['Add it?', 'y'],
  ]);
  expect(await readsInFull(destination, shop)).toBe(true);
});

it('serves a script: the passphrase from a file or variable, and consent by flag', async () => {
  const shop = await openIssuer();
  const record = urlToken(shop.url, { feed_url: (await buy(shop.url)).feed_url });
  const destination = anotherReader();
  const file = saved(await quickJwe(documentOf({ memberships: [record, {}] })));
  expect(await reader(destination, ['import', file])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--passphrase-file'),
  });
  const wrong = await reader(destination, ['import', file], { env: { OPEN_MEMBERSHIP_PASSPHRASE: 'other' } });
  expect([wrong.code, wrong.stderr, existsSync(destination.path)]).toEqual([
    1,
    expect.stringMatching(/^The passphrase is wrong/),
    false,
  ]);

  const partly = await reader(destination, [
    'import',
    file,
    '--json',
    '--passphrase-file',
    saved(`\uFEFF${PASSPHRASE}\r\n`),
  ]);
  expect([partly.code, JSON.parse(partly.stdout)]).toMatchObject([
    1,
    { ok: false, results: [{ status: 'imported' }, { status: 'failed' }] },
  ]);

  const plain = freshPath('ommem');
  const unconfirmed = await reader(destination, ['export', plain]);
  expect([unconfirmed.code, existsSync(plain)]).toEqual([2, false]);
  const confirmed = await reader(destination, ['export', plain, '--yes']);
  expect(confirmed.stderr).toMatch(new RegExp(`${shop.url} \\(url-token\\)\n.*private feed URLs`));

  writeFileSync(
    plain,
    JSON.stringify(documentOf({ memberships: [{ ...record, updated_at: '2026-06-01T00:00:00Z' }] })),
  );
  expect((await reader(destination, ['import', plain, '--yes'])).stdout).toMatch(/^skipped/);
  expect((await reader(destination, ['import', plain, '--replace'])).stdout).toMatch(/^replaced/);
});
