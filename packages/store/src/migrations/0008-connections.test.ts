import { Kysely, Migrator } from 'kysely';
import { expect, it, onTestFinished } from 'vitest';
import { postgresEngine } from '../engines/postgres.ts';
import { sqliteEngine } from '../engines/sqlite.ts';
import { openStore } from '../store.ts';
import { ENGINES, emptyDatabase, recordingLog, runSql } from '../testing/databases.ts';
import { MIGRATION_NAMES } from './migrate.ts';

async function databaseBefore(migration, engine) {
  const location = await emptyDatabase(engine);
  const { dialect } = (engine === 'sqlite' ? sqliteEngine : postgresEngine)(location);
  const db = new Kysely({ dialect });
  const migrations = {};
  for (const name of MIGRATION_NAMES.filter((each) => each < migration))
    migrations[name] = await import(`../migrations/${name}.ts`);
  const { error } = await new Migrator({
    db,
    provider: { getMigrations: async () => migrations },
  }).migrateToLatest();
  await db.destroy();
  expect(error).toBeUndefined();
  return location;
}

it.each(ENGINES)(
  'makes a connection of each family of refresh tokens, and keeps the tokens, on %s',
  async (engine) => {
    const location = await databaseBefore('0008', engine);
    await runSql(
      location,
      "insert into members (id, token_generation, created_at) values ('ada', 1, 100), ('bob', 1, 200)",
    );
    await runSql(
      location,
      `insert into refresh_tokens (token_hash, family, member_id, scope, used_at, expires_at) values
      ('first', 'phone', 'ada', 'feed account', 300, 9000),
      ('second', 'phone', 'ada', 'feed account', 400, 9000),
      ('third', 'phone', 'ada', 'feed account', null, 9000),
      ('unused', 'laptop', 'ada', 'feed', null, 9000),
      ('other', 'tablet', 'bob', 'feed account', null, 9000)`,
    );
    const { connections, refreshTokens, close } = await openStore(location, recordingLog());
    onTestFinished(close);

    const ofCheckout = { kind: 'checkout', clientDigest: null, signedInAt: null };
    expect(await connections.ofMembers(['ada', 'bob'])).toMatchObject([
      { ...ofCheckout, id: 'phone', memberId: 'ada', scope: 'feed account', createdAt: 100, usedAt: 400 },
      { ...ofCheckout, id: 'tablet', memberId: 'bob', scope: 'feed account', createdAt: 200, usedAt: 200 },
      { ...ofCheckout, id: 'laptop', memberId: 'ada', scope: 'feed', createdAt: 100, usedAt: 100 },
    ]);
    expect(await refreshTokens.get('third')).toMatchObject({
      family: 'phone',
      keyThumbprint: null,
      expiresAt: 9000,
    });
    expect([
      await refreshTokens.markUsed('second', 500, 9000),
      await refreshTokens.markUsed('third', 500, 9000),
    ]).toEqual([false, true]);
  },
);
