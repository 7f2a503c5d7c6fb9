import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openStore } from './index.ts';
import { ENGINES, emptyDatabase, recordingLog, runSql, temporaryFolder } from './testing/databases.ts';

const NOW = Date.UTC(2026, 5, 1);
const period = { kind: 'period', id: 'p1', basis: 'payment', tier: 'paid', from: NOW, until: NOW + 1 };

async function open(location) {
  const store = await openStore(location, recordingLog());
  onTestFinished(() => store.close());
  return store;
}

describe.each(ENGINES)('the store on %s', (engine) => {
  const fresh = async () => open(await emptyDatabase(engine));
  const membership = (member, reference, facts) => ({
    memberId: member.id,
    psp: 'stripe',
    reference,
    customer: null,
    facts,
  });

  it("finds a member's facts by the hash of their token, also after reopening", async () => {
    const location = await emptyDatabase(engine);
    const first = await openStore(location, recordingLog());
    const member = await first.members.create("o'reader@example.com", NOW);
    await first.members.recordToken(member, 'hash', 1);
    await first.memberships.create(membership(member, 'sub_1', [period]), NOW);
    await first.memberships.create(membership(member, 'sub_2', []), NOW);
    await first.close();

    const store = await open(location);
    const found = await store.members.factsByTokenHash('hash');
    expect(found.id).toBe(member.id);
    expect(found.memberships).toHaveLength(2);
    expect(found.memberships).toContainEqual([period]);
    expect(await store.members.get(member.id)).toMatchObject({
      email: "o'reader@example.com",
      createdAt: NOW,
    });
    expect(await store.members.factsByTokenHash('other')).toBeUndefined();
  });

  it('gives each of many simultaneous lookups its own member', async () => {
    const { members } = await fresh();
    const ids = [];
    for (const hash of ['a', 'b', 'c']) {
      const member = await members.create(undefined, NOW);
      await members.recordToken(member, hash, 1);
      ids.push(member.id);
    }
    const asked = Array.from({ length: 150 }, (_, index) => index % 4);
    const found = await Promise.all(asked.map((index) => members.factsByTokenHash('abcd'[index])));
    expect(found.map((member) => member?.id)).toEqual(asked.map((index) => ids[index]));
  });

  it('does not bring a retired token back when an older request records it late', async () => {
    const store = await fresh();
    const member = await store.members.create(undefined, NOW);
    await store.members.retireToken(member.id);
    await store.members.recordToken(member, 'old', 1);
    expect(await store.members.factsByTokenHash('old')).toBeUndefined();
  });

  it('holds one membership for each subscription, and undoes the whole of a transaction that fails', async () => {
    const store = await fresh();
    await store.memberships.create(membership(await store.members.create(undefined, NOW), 'sub_1', []), NOW);
    let second = { id: '' };
    const attempt = store.transaction(async ({ members, memberships }) => {
      second = await members.create(undefined, NOW);
      await memberships.create(membership(second, 'sub_1', []), NOW);
    });
    await expect(attempt).rejects.toThrow(/unique/i);
    expect(second.id).not.toBe('');
    expect(await store.members.get(second.id)).toBeUndefined();
  });

  it('keeps a snapshot only for the location that it came from', async () => {
    const store = await fresh();
    await store.content.saveSnapshot('show', 'a', { items: ['old'] }, NOW);
    await store.content.saveSnapshot('show', 'a', { items: ['new \0 😀'] }, NOW);
    expect(await store.content.snapshot('show', 'a')).toEqual({ items: ['new \0 😀'] });
    expect(await store.content.snapshot('show', 'b')).toBeUndefined();
  });

  it('keeps the first guid of each item, for thousands of items and for very long guids', async () => {
    const store = await fresh();
    const guids = Array.from({ length: 7300 }, (_, index) => `guid-${index}`);
    guids.push(guids.join(''));
    const named = (guid) =>
      guids.map((sourceGuid) => ({ sourceId: 'show', sourceGuid, guid, firstSeen: NOW }));
    await store.content.rememberIdentities(named('first'), NOW);
    await store.content.rememberIdentities(named('second'), NOW);
    const identities = await store.content.identities();
    expect(identities).toHaveLength(7301);
    expect(new Set(identities.map(({ guid }) => guid))).toEqual(new Set(['first']));
  });

  describe('jobs', () => {
    const job = (runAt) => ({ id: 'sync 1', queue: 'stripe', kind: 'sync', payload: { n: 1 }, runAt });

    it('are one job when asked for twice, due at the earlier time', async () => {
      const { jobs } = await fresh();
      await jobs.request(job(NOW + 5), NOW);
      await jobs.request(job(NOW + 9), NOW);
      expect(await jobs.due('stripe', NOW + 4, 10)).toEqual([]);
      expect(await jobs.due('stripe', NOW + 5, 10)).toHaveLength(1);
    });

    it.each(['finish', 'fail', 'runAgain'])(
      'stay due when asked for during a run that ends in %s',
      async (ending) => {
        const { jobs } = await fresh();
        await jobs.request(job(NOW), NOW);
        const [running] = await jobs.due('stripe', NOW, 10);
        await jobs.request(job(NOW), NOW);
        await (ending === 'fail' ? jobs.fail(running, 'down', NOW + 99) : jobs[ending](running, NOW + 99));
        expect(await jobs.due('stripe', NOW, 10)).toHaveLength(1);
      },
    );

    it('stay visible after a failure, and are not hurried out of their backoff', async () => {
      const { jobs } = await fresh();
      await jobs.request(job(NOW), NOW);
      await jobs.fail(await jobs.get('sync 1'), 'Stripe is down', NOW + 99);
      await jobs.hasten('sync 1', NOW);
      expect(await jobs.failing()).toMatchObject([
        { lastError: 'Stripe is down', failures: 1, runAt: NOW + 99 },
      ]);
    });
  });

  it('lets one piece of work at a time hold a lock', async () => {
    const { locks } = await fresh();
    const steps = [];
    const work = async () => {
      steps.push('in');
      await sleep(10);
      steps.push('out');
    };
    await Promise.all([locks.with('a', work), locks.with('a', work), locks.with('a', work)]);
    expect(steps).toEqual(['in', 'out', 'in', 'out', 'in', 'out']);
  });

  it("respects another process's lock, and takes it as soon as that process is killed", async () => {
    const location = await emptyDatabase(engine);
    const { locks } = await open(location);
    const script = fileURLToPath(new URL('./testing/hold-lock.ts', import.meta.url));
    const holder = spawn(process.execPath, ['--import', 'tsx', script, location], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => holder.kill('SIGKILL'));
    await once(holder.stdout, 'data');
    expect(await locks.tryWith('shared', async () => 'mine')).toBeUndefined();
    holder.kill('SIGKILL');
    await once(holder, 'exit');
    expect(await locks.with('shared', async () => 'mine')).toBe('mine');
  });

  it('refuses a database that a newer version has migrated', async () => {
    const location = await emptyDatabase(engine);
    await (await openStore(location, recordingLog())).close();
    await runSql(location, "insert into kysely_migration values ('9999-future', '2999-01-01T00:00:00.000Z')");
    await expect(openStore(location, recordingLog())).rejects.toThrow(/newer version/);
  });
});

describe('opening', () => {
  it('creates a SQLite file that only its owner can read', async () => {
    const file = join(temporaryFolder(), 'data', 'new.sqlite');
    await open(file);
    expect(statSync(file).mode & 0o777).toBe(0o600);
  });

  it('frees the locks that a crash left in SQLite, though another program has that process id by now', async () => {
    const [file, afterReboot] = [await emptyDatabase('sqlite'), await emptyDatabase('sqlite')];
    const take = async (location) => (await open(location)).locks.tryWith('job', async () => 'mine');
    await open(file);
    await runSql(file, `insert into locks values ('job', ${process.ppid}, ${Date.now()})`);
    await runSql(file, `vacuum into '${afterReboot}'`);
    expect([await take(file), await take(afterReboot)]).toEqual([undefined, { result: 'mine' }]);
  });

  it('names a file that is no database', async () => {
    const file = join(temporaryFolder(), 'notes.txt');
    writeFileSync(file, 'These are notes, and long enough to be taken for a header. '.repeat(20));
    await expect(openStore(file, recordingLog())).rejects.toThrow(/notes\.txt: file is not a database/);
  });

  it('names a PostgreSQL server that is down, without its password', async () => {
    const socketFolder = encodeURIComponent(temporaryFolder());
    const error = await openStore(`postgres://om:hunter2@${socketFolder}/om`, recordingLog()).catch((e) => e);
    expect(error.message).toMatch(/^Cannot open the database postgres:/);
    expect(error.message).not.toContain('hunter2');
  });
});
