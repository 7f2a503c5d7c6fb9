import type { ImportOptions } from '@open-membership/roster/import';
import { type Command, InvalidArgumentError, Option } from 'commander';

const FORMATS: NonNullable<ImportOptions['format']>[] = [
  'ghost',
  'substack',
  'patreon',
  'memberful',
  'open-membership',
  'plain',
];

export function addFileCommands(subcommand: (name: string, description: string) => Command): void {
  subcommand('import', 'bring in members from Ghost, Substack, Patreon, Memberful or a plain list')
    .argument('<file>', 'a CSV file')
    .option('--dry-run', 'say what it would do, and change nothing')
    .option('--until <date>', 'the last day of access for those who are billed elsewhere, or "never"')
    .option(
      '--map <theirs=ours>',
      'which of our tiers a name in the file stands for; may be repeated',
      parseMapping,
    )
    .option('--tier <id>', 'for rows that name no tier, or one that we do not know')
    .option('--invite', 'mail those whose access will run out their feed, and ask them to subscribe')
    .addOption(new Option('--format <format>', 'if it is not recognised by its header').choices(FORMATS))
    .addOption(new Option('--dates <order>', 'how to read 03/04/2030').choices(['day-first', 'month-first']))
    .option('--encoding <name>', 'for a file that is neither UTF-8 nor UTF-16, such as windows-1252')
    .action(async (file, options) => (await import('../members/import.ts')).importFile(file, options));
  subcommand('export', 'print all members as CSV, without their feed URLs').action(async (options) =>
    (await import('../members/export.ts')).exportRoster(options),
  );
}

function parseMapping(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, theirs, ours] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (!theirs || !ours)
    throw new InvalidArgumentError('Give their name and our id, as in "Gold Patron=paid".');
  return [...earlier, [theirs, ours]];
}
