import { existsSync } from 'node:fs';
import { codeOf, messageOf } from '@open-membership/core';
import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { type Engine, StoreError } from './engines/engine.ts';
import { MIGRATION_NAMES, refuseNewer } from './migrations/migrate.ts';
import { Members } from './queries/members.ts';
import type { Member, Tables } from './schema.ts';
import { isPostgresUrl, nameOfDatabase } from './store.ts';

export interface Inspection {
  /** Beside this version's. `none` where the database has not been used yet. */
  schema: 'none' | 'older' | 'current' | 'newer';
  /** By whom the keys can be tested. */
  memberWithToken?: Member;
}

/** Looks at a database without creating or migrating it. */
export async function inspectStore(location: string): Promise<Inspection> {
  if (!isPostgresUrl(location) && !existsSync(location)) return { schema: 'none' };
  let database: Kysely<Tables> | undefined;
  try {
    const { dialect } = await engineFor(location);
    database = new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });
    const applied = await migrationsIn(database.withoutPlugins());
    if (applied.length === 0) return { schema: 'none' };
    refuseNewer(applied);
    return {
      schema: applied.length < MIGRATION_NAMES.length ? 'older' : 'current',
      memberWithToken: await new Members(database).anyWithToken(),
    };
  } catch (cause) {
    // All other errors here are the driver's.
    if (cause instanceof StoreError) return { schema: 'newer' };
    throw new StoreError(`Cannot open the database ${nameOfDatabase(location)}: ${messageOf(cause)}`, {
      cause,
    });
  } finally {
    await database?.destroy();
  }
}

async function engineFor(location: string): Promise<Pick<Engine, 'dialect'>> {
  if (isPostgresUrl(location)) return (await import('./engines/postgres.ts')).postgresEngine(location);
  return { dialect: (await import('./engines/sqlite.ts')).inspectingDialect(location) };
}

async function migrationsIn(database: Kysely<Tables>): Promise<string[]> {
  try {
    const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(database);
    return rows.map(({ name }) => name);
  } catch (error) {
    const isUndefinedTable = codeOf(error) === '42P01' || messageOf(error).includes('no such table');
    if (isUndefinedTable) return [];
    throw error;
  }
}
