import { randomUUID } from 'node:crypto';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { DAY, type Fact } from '../packages/core/src/index.ts';
import { openCredentials } from '../packages/credentials/src/index.ts';
import { hashSecret, type Member, openStore } from '../packages/store/src/index.ts';

export const PROVIDER = 'https://members.example.com';
const SENTENCE = 'The hedge has dropped its leaves, and with them all its secrets. ';

/** Writes a publication of paid posts into the folder, and gives its config file. */
export async function writePosts(
  folder: string,
  count: number,
  bytesEach: number,
  keys: object = {},
): Promise<string> {
  await mkdir(join(folder, 'posts'));
  for (let number = 1; number <= count; number++) {
    const body = textOfPost(number, bytesEach);
    const date = new Date(Date.UTC(2026, 0, number)).toISOString();
    await writeFile(
      join(folder, 'posts', `${number}.md`),
      `---\ntitle: Post ${number}\ndate: ${date}\ntier: paid\n---\n${body}\n`,
    );
  }
  return writeConfig(folder, {
    source: { type: 'static', dir: './posts' },
    tiers: [{ id: 'paid', name: 'Supporter' }],
    ...keys,
  });
}

export function textOfPost(number: number, bytes: number): string {
  return `${SENTENCE.repeat(Math.ceil(bytes / SENTENCE.length))}The end of post ${number}.`;
}

/** `keys` name the source, and any more that the config needs. */
export async function writeConfig(folder: string, keys: object): Promise<string> {
  const config = {
    url: PROVIDER,
    title: 'Benchmark',
    database: './bench.sqlite',
    keys: './keys.json',
    ...keys,
  };
  const file = join(folder, 'open-membership.yaml');
  await writeFile(file, JSON.stringify(config));
  return file;
}

/** Adds members who have each paid for six months, and gives their feed tokens. */
export async function addMembers(folder: string, count: number): Promise<string[]> {
  const file = join(folder, 'bench.sqlite');
  const store = await openStore(file, console);
  const { feedTokens } = await openCredentials(PROVIDER, join(folder, 'keys.json'), store);
  await store.close();

  // Past the store, which would wait for the disk a million times.
  const database = new DatabaseSync(file);
  database.exec('pragma synchronous = off; pragma cache_size = -2000000; begin');
  const addMember = database.prepare(
    'insert into members (id, token_hash, token_key_version, token_generation, created_at) values (?, ?, 1, 1, ?)',
  );
  const addMembership = database.prepare(
    `insert into memberships (id, member_id, psp, reference, facts, created_at, updated_at)
     values (?, ?, 'stripe', ?, ?, ?, ?)`,
  );
  const now = Date.now();
  const tokens: string[] = [];
  for (let number = 0; number < count; number++) {
    const id = randomUUID();
    const token = await feedTokens.tokenOf({ id, tokenKeyVersion: 1, tokenGeneration: 1 } as Member);
    addMember.run(id, hashSecret(token), now);
    addMembership.run(randomUUID(), id, `sub_${number}`, JSON.stringify(sixMonthsOf(number, now)), now, now);
    tokens.push(token);
  }
  database.exec('commit; pragma wal_checkpoint(truncate)');
  database.close();
  return tokens;
}

function sixMonthsOf(number: number, now: number): Fact[] {
  return Array.from({ length: 6 }, (_, month) => {
    const id = `${number}-${month}`;
    const from = now - (month * 30 + 1) * DAY;
    const payment = { id, amount: 800, currency: 'USD' };
    return { kind: 'period', id, basis: 'payment', tier: 'paid', from, until: from + 30 * DAY, payment };
  });
}
