import type { Command, Option } from 'commander';
import type { KeyChange } from '../commands/keys.ts';

const KEY_CHANGES: [KeyChange, string][] = [
  ['rotate', 'start to use new keys; feed URLs, tokens and links go on working'],
  ['retire', 'after a leak: refuse the bearer tokens and stream links of old keys'],
  ['prepare', 'add the next keys without using them, to copy them to other machines first'],
];

export function addOperations(program: Command, configOption: Option): void {
  program
    .command('backup')
    .description('write the SQLite database and the keys to one file, also while the server runs')
    .argument('[file-or-folder]', 'where to write it (default: "backups" beside the database)')
    .addOption(configOption)
    .action(async (target, options) => (await import('../commands/backup.ts')).backup(target, options));
  program
    .command('restore')
    .description('verify a backup and put it in place, setting aside what is there')
    .argument('<file>', 'the backup')
    .addOption(configOption)
    .option('--check', 'only verify it')
    .action(async (file, options) => (await import('../commands/restore.ts')).restore(file, options));
  program
    .command('move-to-postgres')
    .description('copy the SQLite database into the empty PostgreSQL database that OM_POSTGRES_URL names')
    .addOption(configOption)
    .option('--json', 'print the number of rows in each table as JSON')
    .action(async (options) => (await import('../commands/move-to-postgres.ts')).moveToPostgres(options));
  const keys = program.command('keys').description('rotate the keys, also while the server runs');
  for (const [change, description] of KEY_CHANGES) {
    keys
      .command(change)
      .description(description)
      .addOption(configOption)
      .action(async (options) => (await import('../commands/keys.ts')).changeKeys(change, options));
  }
}
