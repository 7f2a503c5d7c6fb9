import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '@open-membership/core';
import pg from 'pg';

/** Time is counted in rounds, so that a busy event loop of our own is not held against the server. */
const ROUND = SECOND / 2;
const ROUNDS_BEFORE_ASKING = 3;
const ROUNDS_TO_ANSWER = 6;

/** One connection, as each end knows it. */
export interface Session {
  processId: number;
  socket: Socket;
}

interface Wait {
  session: Session | undefined;
  rounds: number;
  /** How much had arrived when the server said that it was not working on this. */
  bytesWhenIdle?: number;
  giveUp(reason: Error): void;
}

/**
 * Ends waits on a server that has gone silent, which TCP would let last for many minutes. A time limit
 * would also end a migration or a large report, so it asks on a new connection whether the work goes on.
 */
export class Watchdog {
  readonly #url: string;
  readonly #sockets = new Set<Socket>();
  readonly #waits = new Set<Wait>();
  readonly #timer = setInterval(() => this.#round(), ROUND).unref();
  #isAsking = false;
  #answers = 0;
  #silence: Error | undefined;

  constructor(url: string) {
    this.#url = url;
  }

  /** Every connection is made on one of these. */
  readonly newSocket = (): Socket => {
    const socket = new Socket();
    this.#sockets.add(socket);
    return socket.once('close', () => this.#sockets.delete(socket));
  };

  /** While the server is known to be silent, it fails at once and does not start `work`. */
  guard<Result>(work: () => Promise<Result>, session?: Session): Promise<Result> {
    if (this.#silence) return Promise.reject(this.#silence);
    return new Promise((resolve, giveUp) => {
      const wait = { session, rounds: 0, giveUp };
      this.#waits.add(wait);
      work()
        .finally(() => this.#waits.delete(wait))
        .then((result) => {
          this.#answers++;
          resolve(result);
        }, giveUp);
    });
  }

  /** A polite goodbye to a silent server would keep the process from ending. */
  close(): void {
    clearInterval(this.#timer);
    for (const socket of this.#sockets) socket.destroy();
  }

  async #round(): Promise<void> {
    const overdue = [...this.#waits].filter((wait) => ++wait.rounds >= ROUNDS_BEFORE_ASKING);
    if (this.#isAsking || (overdue.length === 0 && !this.#silence)) return;
    this.#isAsking = true;
    const answersBefore = this.#answers;
    try {
      const working = await this.#askWhoIsWorking();
      this.#silence = undefined;
      for (const wait of overdue) if (this.#waits.has(wait)) judge(wait, working);
    } catch (error) {
      // A refusal, as of one connection too many, is an answer too.
      if (error instanceof pg.DatabaseError) this.#silence = undefined;
      else if (this.#answers === answersBefore) this.#giveUpOnAll(error as Error);
    } finally {
      this.#isAsking = false;
    }
  }

  async #askWhoIsWorking(): Promise<number[]> {
    const socket = this.newSocket();
    const client = new pg.Client({ connectionString: this.#url, stream: () => socket }).on('error', () => {});
    const ask = async (): Promise<number[]> => {
      await client.connect();
      const { rows } = await client.query("select pid from pg_stat_activity where state not like 'idle%'");
      return rows.map(({ pid }) => pid);
    };
    try {
      return await Promise.race([ask(), silence()]);
    } finally {
      void client.end();
      socket.destroy();
    }
  }

  #giveUpOnAll(reason: Error): void {
    this.#silence = reason;
    for (const wait of this.#waits) wait.giveUp(reason);
    for (const socket of this.#sockets) socket.destroy();
  }
}

/** After a failover, new connections work while the old ones lead nowhere. An answer may also be on its way. */
function judge(wait: Wait, working: number[]): void {
  const { session } = wait;
  if (!session || working.includes(session.processId)) {
    wait.rounds = 0;
  } else if (wait.bytesWhenIdle === session.socket.bytesRead) {
    wait.giveUp(new Error('a query or its answer was lost on the way'));
    session.socket.destroy();
  } else {
    wait.bytesWhenIdle = session.socket.bytesRead;
  }
}

async function silence(): Promise<never> {
  for (let round = 0; round < ROUNDS_TO_ANSWER; round++) await sleep(ROUND, undefined, { ref: false });
  throw new Error(`a new connection got no answer in ${(ROUNDS_TO_ANSWER * ROUND) / SECOND} seconds`);
}
