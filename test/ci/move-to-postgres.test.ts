import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { Kysely } from 'kysely';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { sqliteEngine } from '../../packages/store/src/engines/sqlite.ts';
import { inspectStore, openStore } from '../../packages/store/src/index.ts';
import { migrate } from '../../packages/store/src/migrations/migrate.ts';
import {
  emptyDatabase,
  recordingLog,
  runSql,
  temporaryFolder,
} from '../../packages/store/src/testing/databases.ts';
import { publicationIn } from '../import/rig.ts';
import { command, letGo, stopAndLetGo } from '../operations/in-process.ts';
import { run } from '../support/command.ts';
import { writeFiles } from '../support/shop.ts';
import { expectNothingLost } from './fixtures/nothing-lost.ts';
import { databaseIn, variablesFor } from './fixtures/server.ts';
import { usedInstallation } from './fixtures/use.ts';

const PASSWORD = 'hunter2hunter2';
const withPassword = (url) => Object.assign(new URL(url), { password: PASSWORD }).href;

const tablesIn = async (url) =>
  (await runSql(url, "select tablename from pg_tables where schemaname = 'public'")).map(
    ({ tablename }) => tablename,
  );

const rowsIn = async (database, table) =>
  (await runSql(database, `select * from ${table}`)).map((row) => Object.values(row).join('|')).sort();

/** All but the index of the log, which any reader rebuilds. */
const filesBeside = (database) =>
  readdirSync(dirname(database))
    .filter((name) => !name.endsWith('-shm'))
    .map((name) => [name, readFileSync(join(dirname(database), name), 'base64')]);

/** Some, like `locks`, hold nothing once the server has stopped. */
async function fillEmptyTables(database) {
  for (const { name } of await runSql(database, "select name from sqlite_schema where type = 'table'")) {
    if ((await rowsIn(database, name)).length > 0) continue;
    const columns = await runSql(database, `select name from pragma_table_info('${name}')`);
    await runSql(database, `insert into ${name} values (${columns.map(() => 1)})`);
  }
}

it('moves an installation that has rows in every table, and all that it handed out works there', async () => {
  const { shop, held } = await usedInstallation();
  const target = await emptyDatabase('postgres');
  writeFiles(shop.folder, { 'open-membership.env': `OM_POSTGRES_URL=${withPassword(target)}\n` });
  const options = { cwd: shop.folder, env: variablesFor(shop.sandbox) };
  await fillEmptyTables(shop.database);
  await stopAndLetGo(shop);
  const before = filesBeside(shop.database);

  const { code, stdout, stderr } = await run(['move-to-postgres', '--json'], options);
  expect(code, stderr).toBe(0);
  expect(filesBeside(shop.database)).toEqual(before);
  expect(stderr).toMatch(/database: \$\{OM_POSTGRES_URL\}/);
  expect(stdout + stderr).not.toContain(PASSWORD);
  const { rows, warnings } = JSON.parse(stdout);
  expect(warnings).toEqual([]);
  for (const table of (await tablesIn(target)).filter((name) => !name.startsWith('kysely_'))) {
    const original = await rowsIn(shop.database, table);
    expect(original.length, table).toBeGreaterThan(0);
    expect(await rowsIn(target, table), table).toEqual(original);
    expect(rows[table]).toBe(original.length);
  }

  rmSync(shop.database);
  await expectNothingLost(shop, held, { database: target });
});

const member = (id, account = 'null', createdAt = 1, name = 'null') =>
  `insert into members (id, account_id, created_at, name, token_generation) values ('${id}', ${account}, ${createdAt}, ${name}, 1);`;

/** As a program other than ours would, with no check of foreign keys. */
function edit(file, statements) {
  const database = new DatabaseSync(file, { enableForeignKeyConstraints: false });
  database.exec(statements);
  return database;
}

async function smallInstallation(statements, upTo = undefined) {
  const folder = publicationIn(temporaryFolder());
  const database = databaseIn(folder);
  const connection = new Kysely({ dialect: sqliteEngine(database).dialect });
  await migrate(connection, { upTo });
  await connection.destroy();
  await letGo({ database });
  edit(database, statements).close();
  const target = await emptyDatabase('postgres');
  onTestFinished(() => void vi.unstubAllEnvs());
  async function move(url = withPassword(target)) {
    vi.stubEnv('OM_POSTGRES_URL', url);
    const outcome = await command({ folder }, 'move-to-postgres');
    expect(outcome.stdout + outcome.stderr).not.toContain(PASSWORD);
    return outcome;
  }
  return { folder, database, target, move };
}

const refused = (reason, code = 1) => ({ code, stdout: '', stderr: expect.stringMatching(reason) });

describe('the move', () => {
  it('takes what only SQLite allows, rows before those they refer to, and a table that is yet to come', async () => {
    const { target, move } = await smallInstallation(`
      ${member('a', "'z'", 1.6, "'Ann' || char(0) || 'e'")} ${member('z')}
      with recursive n(i) as (select 1 union all select i + 1 from n where i < 2500)
        insert into marks select 'mark ' || i, i from n;
      insert into snapshots (source_id, location_digest, content, loaded_at)
        select id, '', hex(zeroblob(1500000)), 1 from members;
      create table later (id integer primary key, note text); insert into later values (7, '');
      create table _litestream_seq (id integer); analyze`);
    await runSql(target, 'create table later (id serial primary key, note text)');
    const { code, stdout, stderr } = await move();
    expect([code, stdout]).toEqual([0, expect.stringMatching(/2505 rows .*members: 2/)]);
    expect(stderr.match(/^Warning: .*/gm)).toEqual([
      'Warning: The table _litestream_seq is not one of ours, and was not copied.',
      'Warning: In members.created_at, fractions were rounded.',
      'Warning: In members.name, text was cut at a NUL character.',
    ]);
    expect(await runSql(target, "select name, created_at, account_id from members where id = 'a'")).toEqual([
      { name: 'Ann', created_at: '2', account_id: 'z' },
    ]);
    expect(await runSql(target, 'select sum(length(content)) from snapshots')).toEqual([{ sum: '6000000' }]);
    expect(await runSql(target, 'insert into later default values returning id')).toEqual([{ id: 8 }]);
    await runSql(target, "delete from members where id = 'z'");
    expect(await rowsIn(target, 'members')).toEqual([]);
    expect(await move()).toEqual(refused(/already holds data, in the table later/));
  });

  it("upgrades an older file's rows on arrival, and takes in a crash's log, with no change to either", async () => {
    const { database, target, move } = await smallInstallation(member('a'), '0007-imports');
    const server = edit(
      database,
      "insert into refresh_tokens values ('hash', 'family', 'a', 'feed', null, 9)",
    );
    const crash = ['', '-wal'].map((suffix) => [database + suffix, readFileSync(database + suffix)]);
    expect(await move()).toEqual(refused(/is in use\. Stop the server first/));
    expect(await tablesIn(target)).toEqual([]);
    server.close();
    for (const file of crash) writeFileSync(...file);
    const before = filesBeside(database);

    const current = await emptyDatabase('postgres');
    await (await openStore(current, recordingLog())).close();
    expect(await move(current)).toEqual(refused(/of a later version/));
    expect((await move()).code).toBe(0);
    expect(filesBeside(database)).toEqual(before);
    expect(await inspectStore(target, recordingLog())).toMatchObject({ schema: 'current' });
    expect(await runSql(target, 'select id, scope from connections')).toEqual([
      { id: 'family', scope: 'feed' },
    ]);
  });

  it('leaves nothing behind when a row cannot be taken or arrives changed, and can then be run again', async () => {
    const { database, target, move } = await smallInstallation('');
    for (const [row, reason] of [
      [member('a', 'null', "'soon'"), /in the table members, created_at is not a whole number at rowid 1/],
      [member('a', "'gone'"), /"members" violates foreign key .*foreign_key_check/],
    ]) {
      edit(database, `delete from members; ${row}`).close();
      expect(await move()).toEqual(refused(reason));
      expect(await tablesIn(target)).toEqual([]);
    }
    edit(database, 'update members set account_id = null').close();
    await (await openStore(target, recordingLog())).close();
    await runSql(
      target,
      `create function rename() returns trigger language plpgsql as 'begin new.name = 1; return new; end';
       create trigger rename before insert on members for each row execute function rename()`,
    );
    expect(await move()).toEqual(refused(/in the table members, the copy differs/));
    await runSql(target, 'drop trigger rename on members');
    expect((await move()).code).toBe(0);
  });

  it('says what is wrong with the target, the file or the config, and never shows the password', async () => {
    const { folder, database, target, move } = await smallInstallation(member('a'));
    for (const url of ['', `mysql://om:${PASSWORD}@127.0.0.1/om`])
      expect(await move(url)).toEqual(refused(/Set OM_POSTGRES_URL .*open-membership\.env/, 2));
    expect(await move(withPassword(target).replace(PASSWORD, `${PASSWORD}/#`))).toEqual(refused(/%2F/));
    expect(await move(`${target}_not?password=a@${PASSWORD}`)).toEqual(refused(/does not exist/));

    const name = `${new URL(target).pathname.slice(1)}_other`;
    await runSql(target, `create database ${name} encoding 'LATIN1' locale 'C' template template0`);
    await runSql(target, `create role ${name} login; revoke create on schema public from public`);
    onTestFinished(async () => {
      for (const kind of ['database', 'role']) await runSql(target, `drop ${kind} ${name}`);
    });
    expect(await move(`${target}_other`)).toEqual(refused(/encoding is LATIN1/));
    expect(await move(Object.assign(new URL(target), { username: name }).href)).toEqual(
      refused(/may not create/),
    );

    edit(database, "insert into kysely_migration values ('9999-later', '')").close();
    expect(await move()).toEqual(refused(/newer version/));
    for (const [contents, reason] of [
      ['', /not a database of open-membership/],
      ['text', /not a database/],
    ]) {
      writeFileSync(database, contents);
      expect(await move()).toEqual(refused(reason));
    }
    rmSync(database);
    expect(await move()).toEqual(refused(/There is no database/));
    publicationIn(folder, { database: withPassword(target) });
    expect(await move()).toEqual(refused(/PostgreSQL already/, 2));
    expect(await tablesIn(target)).toEqual([]);
  });
});
