import { type Migration, Migrator } from 'kysely';
import { StoreError } from '../engines/engine.ts';
import type { Database } from '../schema.ts';
import * as membersAndContent from './0001-members-and-content.ts';
import * as giftsAndGrants from './0002-gifts-and-grants.ts';
import * as lightningInvoices from './0003-lightning-invoices.ts';
import * as accounts from './0004-accounts.ts';
import * as hostMembers from './0005-host-members.ts';
import * as publisher from './0006-publisher.ts';
import * as imports from './0007-imports.ts';
import * as connections from './0008-connections.ts';
import * as groups from './0009-groups.ts';
import * as credentials from './0010-credentials.ts';
import * as pseudonyms from './0011-pseudonyms.ts';
import * as portcast from './0012-portcast.ts';
import * as nodes from './0013-nodes.ts';

/** Run in the order of their names. One that has been released is never edited. */
const MIGRATIONS: Record<string, Migration> = {
  '0001-members-and-content': membersAndContent,
  '0002-gifts-and-grants': giftsAndGrants,
  '0003-lightning-invoices': lightningInvoices,
  '0004-accounts': accounts,
  '0005-host-members': hostMembers,
  '0006-publisher': publisher,
  '0007-imports': imports,
  '0008-connections': connections,
  '0009-groups': groups,
  '0010-credentials': credentials,
  '0011-pseudonyms': pseudonyms,
  '0012-portcast': portcast,
  '0013-nodes': nodes,
};

/** Throws if any of the migrations that a database has been through is unknown to us. */
export function refuseNewer(executed: string[]): void {
  if (executed.some((name) => !Object.hasOwn(MIGRATIONS, name))) throw newerVersion();
}

export const MIGRATION_NAMES: readonly string[] = Object.keys(MIGRATIONS);

interface Options {
  /** The name of the last migration to run. */
  upTo?: string;
  /** The caller has begun a transaction on this connection, and will end it. */
  isInTransaction?: boolean;
}

export async function migrate(database: Database, { upTo, isInTransaction }: Options = {}): Promise<void> {
  const migrator = new Migrator({
    db: database.withoutPlugins(),
    provider: { getMigrations: async () => MIGRATIONS },
    disableTransactions: isInTransaction,
  });
  const { error } = await (upTo ? migrator.migrateTo(upTo) : migrator.migrateToLatest());
  // The migrator compares the names under its lock, before it runs anything.
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw newerVersion();
  }
  if (error) throw error;
}

function newerVersion(): StoreError {
  return new StoreError('a newer version of open-membership has used it. Upgrade; nothing was changed.');
}
