import type { Socket } from 'node:net';
import { SECOND } from '@open-membership/core';
import pg from 'pg';
import type { Extent, Outages } from './outages.ts';
import type { Session, Watchdog } from './postgres-watchdog.ts';

const TIME_TO_CONNECT = 5 * SECOND;
const DISK_FULL = '53100';
const READ_ONLY = '25006';
/** The SQLSTATE classes for the connection, resources, an operator's intervention and the system. */
const OF_THE_SERVER = /^(08|53|57|58)/;
const WRITES = ['INSERT', 'UPDATE', 'DELETE'];

/** With the defaults, the server would keep the locks of a machine that has vanished for over two hours. */
const GREETING = {
  text: `select pg_backend_pid() as pid, set_config('tcp_keepalives_idle', '15', false),
    set_config('tcp_keepalives_interval', '5', false), set_config('tcp_keepalives_count', '3', false)`,
  query_timeout: TIME_TO_CONNECT,
};

export interface Connection {
  session: Session;
  query(sql: string, parameters: readonly unknown[]): Promise<pg.QueryResult>;
  release(isBroken?: boolean): void;
}

/** Connections that never hang, and that tell an outage from a fault in the query. */
export class Pool {
  readonly #pool: pg.Pool;
  readonly #watchdog: Watchdog;
  readonly #outages: Outages;
  readonly #sessions = new WeakMap<pg.PoolClient, Session>();

  constructor(options: pg.PoolConfig, watchdog: Watchdog, outages: Outages) {
    this.#watchdog = watchdog;
    this.#outages = outages;
    this.#pool = new pg.Pool({
      connectionTimeoutMillis: TIME_TO_CONNECT,
      keepAlive: true,
      keepAliveInitialDelayMillis: 15 * SECOND,
      stream: watchdog.newSocket,
      ...options,
    });
    // Without listeners a dropped connection ends the process. The next query connects anew.
    this.#pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  }

  async connect(): Promise<Connection> {
    let connecting: Promise<Connection> | undefined;
    try {
      return await this.#watchdog.guard(() => {
        connecting = this.#connect();
        return connecting;
      });
    } catch (error) {
      // It may yet come, after we have given up on it.
      connecting?.then((late) => late.release()).catch(() => {});
      throw this.#outages.failed('everything', error);
    }
  }

  end(): Promise<void> {
    return this.#pool.end();
  }

  async #connect(): Promise<Connection> {
    const client = await this.#pool.connect();
    const session = this.#sessions.get(client) ?? (await this.#greet(client));
    let isSuspect = false;
    return {
      session,
      query: async (sql, parameters) => {
        try {
          const result = await this.#watchdog.guard(
            () => client.query(sql, parameters as unknown[]),
            session,
          );
          this.#outages.worked(WRITES.includes(result.command) && result.rowCount !== 0);
          return result;
        } catch (error) {
          const extent = extentOf(error);
          if (!extent) throw error;
          // Also where it only reads: after a failover, the same name leads a new connection to the new primary.
          isSuspect ||= (error as pg.DatabaseError).code !== DISK_FULL;
          throw this.#outages.failed(extent, error);
        }
      },
      release: (isBroken) => client.release(isBroken || isSuspect),
    };
  }

  async #greet(client: pg.PoolClient): Promise<Session> {
    try {
      const { rows } = await client.query(GREETING);
      const session = { processId: rows[0].pid, socket: client.connection.stream as Socket };
      this.#sessions.set(client, session);
      return session;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }
}

/** Undefined where the query is at fault. */
function extentOf(error: unknown): Extent | undefined {
  // The driver throws these for a value that it cannot send, and plain errors for its connection.
  if (error instanceof TypeError || error instanceof RangeError) return undefined;
  if (!(error instanceof pg.DatabaseError)) return 'everything';
  if (error.code === DISK_FULL || error.code === READ_ONLY) return 'writes';
  return OF_THE_SERVER.test(error.code ?? '') ? 'everything' : undefined;
}
