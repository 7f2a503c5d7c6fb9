import { PostgresDialect, type PostgresPool } from 'kysely';
import pg from 'pg';
import type { Engine, ProcessLocks } from './engine.ts';
import { Outages } from './outages.ts';
import { Pool } from './postgres-pool.ts';
import { type Session, Watchdog } from './postgres-watchdog.ts';

export function postgresEngine(url: string): Engine {
  const types = new pg.TypeOverrides();
  // Our big integers are instants and counts, which a number holds exactly.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const outages = new Outages();
  const watchdog = new Watchdog(url);
  const openPool = (options: pg.PoolConfig): Pool =>
    new Pool({ connectionString: url, types, ...options }, watchdog, outages);
  const queries = openPool({ max: 10 });
  const pool = { connect: () => queries.connect(), end: () => queries.end().finally(() => watchdog.close()) };
  return {
    // Kysely's type also asks for cursors, which we do not use.
    dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }),
    processLocks: () => advisoryLocks(openPool({ max: 1, idleTimeoutMillis: 0 })),
    outages,
  };
}

/** A shared lock on a pair of numbers, which other sessions can see. */
const STATE = 'select pg_advisory_lock_shared(hashtext($1), hashtext($2))';
const FIND_DISSENT = `
  select 1 from pg_locks
  where locktype = 'advisory' and objsubid = 2 and classid = hashtext($1)::oid and objid <> hashtext($2)::oid
    and database = (select oid from pg_database where datname = current_database())`;

/** Advisory locks belong to a connection, so they all go through one that stays open, and are lost with it. */
function advisoryLocks(pool: Pool): ProcessLocks {
  const stated = new Map<string, string>();
  let statedIn: Session | undefined;

  async function ask(sql: string, ...parameters: string[]): Promise<pg.QueryResult & { session: Session }> {
    const { session, query, release } = await pool.connect();
    try {
      if (session !== statedIn) for (const statement of stated) await query(STATE, statement);
      statedIn = session;
      return { ...(await query(sql, parameters)), session };
    } finally {
      release();
    }
  }
  /** Gives the session in which the function answered true. */
  async function call(lockFunction: string, name: string): Promise<Session | undefined> {
    const { rows, session } = await ask(`select ${lockFunction}(hashtextextended($1, 0)) as done`, name);
    return rows[0].done ? session : undefined;
  }
  return {
    async tryTake(name) {
      const socket = (await call('pg_try_advisory_lock', name))?.socket;
      if (!socket) return undefined;
      return {
        wasLost: () => socket.destroyed,
        isStillHeld: async () => !socket.destroyed && (await ask('select 1')).session.socket === socket,
        async release() {
          if (!socket.destroyed) await call('pg_advisory_unlock', name).catch(() => socket.destroy());
        },
      };
    },
    async agree(topic, value) {
      if ((await ask(FIND_DISSENT, topic, value)).rows.length > 0) return false;
      await ask(STATE, topic, value);
      stated.set(topic, value);
      return true;
    },
    close: () => pool.end(),
  };
}
