import { createHash } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { privateFeedsOf } from '../../packages/accounts/src/index.ts';
import { grant, resendFeed } from '../../packages/roster/src/index.ts';
import { runSql, temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { accessOf, bearer, buy, expectAccess } from '../support/client.ts';
import { run } from '../support/command.ts';
import { openShop, PROVIDERS, writeFiles } from '../support/shop.ts';
import { signIn } from '../support/visitor.ts';
import { command, letGo, stopAndLetGo } from './in-process.ts';

const keyFileOf = ({ folder }) => join(folder, 'data/keys.json');
const asideIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('before-restore-'));

async function backedUpShop() {
  const shop = await openShop();
  const member = await buy(shop.url);
  await shop.settled();
  const { code, stdout, stderr } = await command(shop, 'backup');
  expect(code, stderr).toBe(0);
  return { shop, member, archive: stdout.trim() };
}

describe('a backup', () => {
  it('taken while people buy brings back every URL that had been handed out, after all else is lost', async () => {
    const shop = await openShop({ config: { limits: { checkouts_per_minute: 100_000 } } });
    const members = [await buy(shop.url)];
    let isSelling = true;
    const buyers = PROVIDERS.map(async (psp) => {
      for (let count = 0; isSelling; count++) {
        const email = `${psp}${count}@example.com`;
        members.push(await buy(shop.url, { psp, customer_email: email }, { email }));
      }
    });
    await expect.poll(() => members.length, { timeout: 20_000 }).toBeGreaterThan(4);
    const before = [...members];
    const archive = join(temporaryFolder(), 'under-load.backup');
    const taken = await run(['backup', archive], { cwd: shop.folder });
    isSelling = false;
    await Promise.all(buyers);
    expect(taken).toMatchObject({ code: 0, stdout: `${archive}\n` });
    expect(members.length).toBeGreaterThan(before.length);
    expect(statSync(archive).mode & 0o777).toBe(0o600);
    expect(readdirSync(dirname(archive))).toEqual(['under-load.backup']);

    await stopAndLetGo(shop);
    for (const folder of [dirname(shop.database), dirname(keyFileOf(shop))])
      rmSync(folder, { recursive: true });
    expect((await command(shop, 'restore', archive)).code).toBe(0);
    for (const file of [shop.database, keyFileOf(shop)]) expect(statSync(file).mode & 0o777).toBe(0o600);
    await shop.restart();
    for (const member of before) {
      expect(await accessOf(member)).toBe('full');
      expect((await fetch(`${shop.url}/api/om/memberships`, bearer(member.token))).status).toBe(200);
    }
    await shop.settled();
    expect(await runSql(shop.database, 'select id from memberships')).toHaveLength(members.length);
  });

  it('is followed by what the provider knows, but not by a replaced URL or retired keys', async () => {
    const { shop, member, archive } = await backedUpShop();
    const browser = await signIn(shop, 'reader@example.com');
    await browser.open(`${shop.url}/account/replace-feed`);
    const replaced = await browser.press('Replace');
    const later = await buy(shop.url, {}, { email: 'later@example.com' });
    for (const change of ['rotate', 'retire']) await command(shop, 'keys', change);
    expect([await accessOf(member), await accessOf(replaced)]).toEqual([401, 'full']);

    await stopAndLetGo(shop);
    expect((await command(shop, 'restore', archive)).stderr).toContain('The key file stays');
    await shop.restart();
    await shop.settled();
    expect(await Promise.all([member, replaced, later].map((each) => accessOf(each)))).toEqual([
      'full',
      401,
      401,
    ]);
    expect((await fetch(`${shop.url}/feed/om/`, bearer(member.token))).status).toBe(401);
    await expectAccess((await signIn(shop, 'later@example.com')).page, 'full');
  });

  it('lacks a first feed URL that was shown later, until that same URL is sent again', async () => {
    const shop = await openShop();
    const member = await grant(shop.roster, 'test', 'ann@example.com', { tier: 'paid', isWelcomed: false });
    const archive = (await command(shop, 'backup')).stdout.trim();
    const feed = { feed_url: (await privateFeedsOf(shop.roster, member))[0].url };
    await stopAndLetGo(shop);
    await command(shop, 'restore', archive);
    await shop.restart();
    expect(await accessOf(feed)).toBe(401);
    await resendFeed(shop.roster, 'test', member);
    expect(await accessOf(feed)).toBe('full');
  });

  it('is refused when damaged, cut off or from a newer version, and while the server runs', async () => {
    const { shop, member, archive } = await backedUpShop();
    expect(await run(['restore', archive], { cwd: shop.folder })).toMatchObject({
      code: 1,
      stderr: `${shop.database} is in use. Stop the server first.\n`,
    });
    expect(await accessOf(member)).toBe('full');
    await stopAndLetGo(shop);

    const whole = readFileSync(archive);
    const body = whole.subarray(0, -32).toString('latin1');
    const signed = (text) =>
      Buffer.concat([Buffer.from(text, 'latin1'), createHash('sha256').update(text, 'latin1').digest()]);
    const database = readFileSync(shop.database);
    const bad = join(temporaryFolder(), 'bad.backup');
    for (const [bytes, reason] of [
      ...[30, 1000, whole.length - 4096, whole.length - 1].map((end) => [whole.subarray(0, end), /cut off/]),
      [whole.map((byte, index) => (index === 9000 ? byte ^ 1 : byte)), /damaged/],
      ['', /not a file that/],
      [database, /not a file that/],
      [signed(body.replace('backup 1', 'backup 2')), /newer version/],
      [signed(body.replaceAll('0001-members', '9999-members')), /newer version/],
      [signed(body.slice(0, -4096) + 'x'.repeat(4096)), /damaged|malformed/],
      [signed(body.replace(/(secret\\": \\").{8}/, '$1AAAAAAAA')), /keys .* not those/],
    ]) {
      writeFileSync(bad, bytes);
      expect(await command(shop, 'restore', bad)).toMatchObject({
        code: 1,
        stderr: expect.stringMatching(reason),
      });
    }
    expect((await command(shop, 'restore', '--check', bad)).code).toBe(1);
    expect((await command(shop, 'restore', '--check', archive)).stderr).toContain('(members: 1)');
    expect((await command(shop, 'backup', archive)).stderr).toContain('that file exists');
    expect(readFileSync(archive).equals(whole)).toBe(true);
    expect(readFileSync(shop.database).equals(database)).toBe(true);
    expect(readdirSync(dirname(shop.database)).sort()).toEqual(['backups', 'test.sqlite']);
  });

  it('sets aside what a crash left, log and all, as it does a damaged database, and frees old locks', async () => {
    const shop = await openShop();
    const member = await buy(shop.url);
    await shop.settled();
    await runSql(shop.database, `insert into locks values ('keys', ${process.ppid}, ${Date.now()})`);
    const archive = (await command(shop, 'backup')).stdout.trim();
    await buy(shop.url, {}, { email: 'later@example.com' });
    await shop.settled();
    const crash = ['', '-wal', '-shm'].map((suffix) => [suffix, readFileSync(shop.database + suffix)]);
    await stopAndLetGo(shop);
    for (const [suffix, bytes] of crash) writeFileSync(shop.database + suffix, bytes);
    const keys = readFileSync(keyFileOf(shop), 'utf8');
    writeFileSync(keyFileOf(shop), 'damaged');

    expect((await command(shop, 'restore', archive)).code).toBe(0);
    const [folder, keyFolder] = [dirname(shop.database), dirname(keyFileOf(shop))];
    const old = join(folder, asideIn(folder)[0], 'test.sqlite');
    for (const [suffix, bytes] of crash) expect(readFileSync(old + suffix).equals(bytes), suffix).toBe(true);
    expect(await runSql(old, 'select id from members')).toHaveLength(2);
    expect(readFileSync(join(keyFolder, asideIn(keyFolder)[0], 'keys.json'), 'utf8')).toBe('damaged');
    expect(readFileSync(keyFileOf(shop), 'utf8')).toBe(keys);
    expect(await runSql(shop.database, 'select id from members')).toHaveLength(1);
    expect(await runSql(shop.database, 'select name from locks')).toEqual([]);

    await letGo(shop);
    copyFileSync(archive, shop.database);
    expect((await command(shop, 'restore', archive)).code).toBe(0);
    expect(asideIn(folder)).toHaveLength(2);
    await shop.restart();
    expect(await accessOf(member)).toBe('full');
  });

  it('says what to do on PostgreSQL, and creates no database where there is none', async () => {
    const folder = temporaryFolder();
    const config =
      'url: https://example.com\ntitle: T\nsource: { type: static, dir: . }\ntiers: [{ id: a, name: A }]\n';
    writeFiles(folder, { 'open-membership.yaml': config });
    expect(await command({ folder }, 'backup')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('there is no'),
    });
    expect(readdirSync(folder)).toEqual(['open-membership.yaml']);
    writeFiles(folder, {
      'open-membership.yaml': `${config}database: postgres://${encodeURIComponent(folder)}/om`,
    });
    expect(await command({ folder }, 'backup')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('pg_dump'),
    });
  });
});
