import type { Command } from 'commander';

const PASSPHRASE =
  'read the passphrase from this file; else OPEN_MEMBERSHIP_PASSPHRASE gives it, or it is asked for';

const portability = (): Promise<typeof import('../reader/portability.ts')> =>
  import('../reader/portability.ts');

export function addPortabilityCommands(subcommand: (name: string, description: string) => Command): void {
  subcommand('export', 'write your memberships to a file that another reader can import')
    .argument(
      '[file]',
      'ending in .ommem.age, .ommem.jwe, or .ommem for no encryption',
      'memberships.ommem.age',
    )
    .option('--passphrase-file <file>', PASSPHRASE)
    .option('--exclude <feed>', "leave out a feed's name or a publisher's URL; may be repeated", collect)
    .option('--move', 'forget them here once the file is written')
    .option('--sign', "add a signature by this reader's own key")
    .option('--overwrite', 'replace a file of the same name')
    .option('--yes', 'do not ask before writing')
    .action(async (file, options) => (await portability()).exportFile(file, options));
  subcommand('import', "take over the memberships in another reader's export")
    .argument('<file>', 'an .ommem, .ommem.age or .ommem.jwe file')
    .option('--passphrase-file <file>', PASSPHRASE)
    .option('--yes', 'add those that are new here without asking about each')
    .option('--replace', 'also let a newer one replace yours, and an older one add its receipts')
    .action(async (file, options) => (await portability()).importFile(file, options));
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
