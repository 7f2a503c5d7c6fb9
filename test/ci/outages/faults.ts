import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { emptyDatabase, runSql } from '../../../packages/store/src/testing/databases.ts';
import { ROOT } from '../../support/command.ts';
import { proxyBefore } from './proxy.ts';

/** Without PostgreSQL its tests fail, and are not skipped. */
export const ENGINES = ['sqlite', 'postgres'];

const AWAY = /^The database does not answer: \w/;
const IS_A_QUERY = /^[PQ]/;
const IS_A_WRITE = /insert into|update "|delete from|commit/;

/** The system then refuses each write of that process beyond this offset in a file. */
export function limitFiles(bytes, pid = process.pid) {
  execFileSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]);
}

/**
 * An empty database for a server in this process, which is to open it at `location`. Each fault has
 * `begin` and `end`. `failAtWrite(n)` lets n writes through first, and is ended like the others.
 */
export async function troubledDatabase(engine) {
  const direct = await emptyDatabase(engine);
  return { direct, ...(engine === 'sqlite' ? sqliteFaults(direct) : await postgresFaults(direct)) };
}

function sqliteFaults(file) {
  const makeRoom = () => limitFiles('unlimited');
  const full = {
    name: 'the disk is full',
    canRead: true,
    logs: /^The database cannot be written to: disk I\/O error/,
    begin: () => limitFiles(0),
    end: makeRoom,
  };
  let holder = null;
  const locked = {
    name: 'another process holds the lock',
    canRead: true,
    logs: /^The database cannot be written to: database is locked/,
    async begin() {
      const script = `const { DatabaseSync } = require('@photostructure/sqlite');
        globalThis.file = new DatabaseSync(process.argv[1], { timeout: 5000 });
        file.exec('begin exclusive');
        console.log('locked');
        process.stdin.resume();`;
      holder = spawn(process.execPath, ['-e', script, file], { cwd: ROOT });
      onTestFinished(() => holder.kill());
      await once(holder.stdout, 'data');
    },
    end: () => holder.kill() && once(holder, 'exit'),
  };
  onTestFinished(makeRoom);
  return {
    location: file,
    full,
    locked,
    faults: [full, locked],
    async failAtWrite(count) {
      // Each page that is written then adds to an empty log. Most changes are of three pages or more.
      await runSql(file, 'pragma wal_checkpoint(truncate)');
      limitFiles(count * 3 * 4120 + 1000);
      return makeRoom;
    },
  };
}

/** PostgreSQL stops altogether if its log cannot grow. This is what it says when a table cannot. */
const FILL_THE_DISK = `
  create table if not exists disk (is_full boolean);
  create or replace function extend_file() returns trigger language plpgsql as $$ begin
    if exists (select from disk) then
      raise 'could not extend file: No space left on device' using errcode = '53100';
    end if;
    return null;
  end $$;
  do $$ declare name text; begin
    for name in select tablename from pg_tables where schemaname = 'public' and tablename <> 'disk' loop
      execute format('create or replace trigger disk after insert or update or delete on %I
        for each row execute function extend_file()', name);
      commit;
    end loop;
  end $$;
  insert into disk values (true)`;

async function postgresFaults(url) {
  const proxy = await proxyBefore(url);
  const away = (name, begin) => ({ name, canRead: false, logs: AWAY, begin, end: proxy.mend });
  const full = {
    name: 'the disk is full',
    canRead: true,
    logs: /^The database cannot be written to: .*No space left/,
    async begin() {
      for (const statement of FILL_THE_DISK.split(/;\n(?= {2}(?:create|do|insert))/))
        await runSql(url, statement);
    },
    end: () => runSql(url, 'delete from disk'),
  };
  const silent = away('it is silent', () => proxy.decide(() => 'swallow'));
  const refusing = away('it refuses connections', proxy.refuse);
  return {
    location: proxy.url,
    proxy,
    full,
    silent,
    refusing,
    faults: [
      full,
      silent,
      refusing,
      away('it resets each query', () => proxy.decide((sent) => (IS_A_QUERY.test(sent) ? 'reset' : 'pass'))),
    ],
    /** The write itself is made. Its answer is lost, and from then on the database is away. */
    async failAtWrite(count) {
      let left = count;
      proxy.decide((sent) => {
        if (left < 0) return 'reset';
        return IS_A_WRITE.test(sent) && left-- === 0 ? 'lose the answer' : 'pass';
      });
      return proxy.mend;
    },
  };
}
