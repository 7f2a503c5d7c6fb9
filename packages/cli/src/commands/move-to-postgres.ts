import { existsSync } from 'node:fs';
import { messageOf } from '@open-membership/core';
import { isPostgresUrl } from '@open-membership/store';
import { copyToPostgres } from '@open-membership/store/move';
import { envFileBeside, withEnvFile } from '../config/env-file.ts';
import { loadSettings } from '../config/load.ts';
import { UsageError } from '../failures.ts';
import { plainLog } from '../log.ts';
import { progressBar } from '../members/progress.ts';
import { harmless, print } from '../print.ts';

/** Not an argument, which other users of the machine could read. No message shows its value either. */
const VARIABLE = 'OM_POSTGRES_URL';

export async function moveToPostgres(options: { config: string; json?: boolean }): Promise<void> {
  const { database, keyFile } = await loadSettings(options.config, { variables: process.env });
  if (isPostgresUrl(database)) {
    throw new UsageError(
      `The database in ${options.config} is PostgreSQL already. It must name the SQLite file until that has been moved.`,
    );
  }
  const url = await targetUrl(envFileBeside(options.config));
  if (!existsSync(database)) throw new Error(`There is no database ${database} to move.`);

  const progress = progressBar(process.stderr);
  const { rows, warnings } = await copyToPostgres(database, url, (fraction) =>
    progress.show('Copying', fraction),
  )
    .catch((cause) => {
      throw new Error(`Cannot move ${database} to the database in ${VARIABLE}: ${messageOf(cause)}`, {
        cause,
      });
    })
    .finally(progress.clear);

  const log = plainLog();
  for (const warning of warnings) log.warn(harmless(warning));
  const total = Object.values(rows).reduce((sum, count) => sum + count, 0);
  print(options, { rows, warnings }, [
    `Copied and verified ${total} rows in ${Object.keys(rows).length} tables (members: ${rows.members}).`,
  ]);
  log.info(`Before you start the server, set this in ${options.config}:

  database: \${${VARIABLE}}

The server needs that variable too. Keep ${keyFile}: the feed URLs depend on it.
${database} is unchanged, and a server that is started on it will not update the copy.
From now on, back up with pg_dump. See docs/backups.md.`);
}

async function targetUrl(envFile: string): Promise<string> {
  const url = (await withEnvFile(envFile, { variables: process.env })).variables[VARIABLE];
  if (url && isPostgresUrl(url)) return url;
  throw new UsageError(
    `Set ${VARIABLE} to the URL of an empty database, such as postgres://USER:PASSWORD@HOST/NAME, in ${envFile} or in the environment.`,
  );
}
