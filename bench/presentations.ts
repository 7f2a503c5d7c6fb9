import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createSecret, derivePresentation, type Held } from '../packages/credentials/src/bbs/holder/index.ts';
import { BlindIssuer } from '../packages/credentials/src/bbs/issuer.ts';
import { BbsThread } from '../packages/credentials/src/bbs/pool.ts';
import { openCredentials } from '../packages/credentials/src/index.ts';
import { openStore } from '../packages/store/src/index.ts';
import { medianRates } from './load.ts';
import { checkedFeed, POST_BYTES, POSTS } from './member-feed.ts';
import { startProduct } from './processes.ts';
import { addMembers, PROVIDER, writePosts } from './publication.ts';
import type { Row } from './report.ts';

/** More than the server's queue holds, so that it is never idle and always has some to refuse. */
const SENDERS = 24;
const PAUSE_AFTER_429 = 50;
/** Each can be used once, and is as slow to make as to check. So they are made before each round. */
const IN_STOCK = 150;

export async function besidePresentations(folder: string): Promise<Row> {
  const config = await writePosts(folder, POSTS, POST_BYTES, {
    privacy_mode: 'pseudonymous',
    // They all come from one address, and it is the queue that is to refuse them.
    limits: { presentations_per_minute: 100_000 },
  });
  const tokens = await addMembers(folder, 1000);
  const held = await pseudonymIn(folder);
  const server = await startProduct(config);
  try {
    const { port } = server;
    const bodyLength = Buffer.byteLength(await checkedFeed(port, tokens));
    const idle = { port, paths: tokens.map((token) => `/feed/om/${token}/`), bodyLength };
    const flood = new Flood(`http://127.0.0.1:${port}/api/om`, held);
    const [measured = 0, baseline = 0] = await medianRates([
      { ...idle, around: (measure) => flood.during(measure) },
      idle,
    ]);
    return {
      work: `Member feed, while ${flood.accepted} BBS presentations were accepted and ${flood.refused} got 429`,
      baselineName: 'the same server, idle',
      measured,
      baseline,
      unit: 'requests/s',
      target: { ratioAtLeast: 0.4 },
    };
  } finally {
    await server.stop();
  }
}

async function pseudonymIn(folder: string): Promise<Held> {
  const store = await openStore(join(folder, 'bench.sqlite'), console);
  const thread = new BbsThread();
  try {
    const { issuerKeys } = await openCredentials(PROVIDER, join(folder, 'keys.json'), store);
    const secret = await createSecret();
    const { credential } = await new BlindIssuer(PROVIDER, issuerKeys, thread).issue(
      {
        held: { membershipId: '', until: Infinity, holding: { state: 'active', tier: 'paid', features: [] } },
      },
      { commitment: new Uint8Array(Buffer.from(secret.commitment, 'base64url')), entropy: 'benchmark' },
      Date.now(),
    );
    return { credential, secret };
  } finally {
    await Promise.all([thread.close(), store.close()]);
  }
}

/** Valid presentations, more than the server can take. Any answer but a token or a 429 fails the run. */
class Flood {
  accepted = 0;
  refused = 0;
  readonly #api: string;
  readonly #held: Held;
  readonly #stock: string[] = [];

  constructor(api: string, held: Held) {
    this.#api = api;
    this.#held = held;
  }

  async during(measure: () => Promise<number>): Promise<number> {
    while (this.#stock.length < IN_STOCK) {
      const answer = await fetch(`${this.#api}/challenge`, { method: 'POST' });
      const { challenge } = (await answer.json()) as { challenge: string };
      this.#stock.push(JSON.stringify(await derivePresentation(this.#held, { challenge, domain: PROVIDER })));
    }
    const { accepted, refused } = this;
    let isOver = false;
    const keepSending = async (): Promise<void> => {
      while (!isOver) await this.#sendOne();
    };
    const senders = Array.from({ length: SENDERS }, keepSending);
    const rate = measure().finally(() => {
      isOver = true;
    });
    await Promise.all([rate, ...senders]);
    if (this.accepted === accepted || this.refused === refused)
      throw new Error('The presentations did not keep the queue full.');
    return rate;
  }

  async #sendOne(): Promise<void> {
    const body = this.#stock.shift();
    if (body === undefined) throw new Error('The presentations ran out. Raise IN_STOCK.');
    const headers = { 'content-type': 'application/json' };
    const response = await fetch(`${this.#api}/presentation`, { method: 'POST', headers, body });
    const text = await response.text();
    if (response.status === 429) {
      this.refused++;
      this.#stock.unshift(body);
      await sleep(PAUSE_AFTER_429);
    } else if (text.includes('"access_token"')) this.accepted++;
    else throw new Error(`A presentation got a wrong answer: ${text}`);
  }
}
