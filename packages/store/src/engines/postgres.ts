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

/** Advisory locks belong to a connection, so they all go through one that stays open, and are lost with it. */
function advisoryLocks(pool: Pool): ProcessLocks {
  /** Gives the session in which the function answered true. */
  async function call(lockFunction: string, name: string): Promise<Session | undefined> {
    const connection = await pool.connect();
    try {
      const { rows } = await connection.query(`select ${lockFunction}(hashtextextended($1, 0)) as done`, [
        name,
      ]);
      return rows[0].done ? connection.session : undefined;
    } finally {
      connection.release();
    }
  }
  return {
    async tryTake(name) {
      const socket = (await call('pg_try_advisory_lock', name))?.socket;
      if (!socket) return undefined;
      return {
        wasLost: () => socket.destroyed,
        async release() {
          if (!socket.destroyed) await call('pg_advisory_unlock', name).catch(() => socket.destroy());
        },
      };
    },
    close: () => pool.end(),
  };
}
