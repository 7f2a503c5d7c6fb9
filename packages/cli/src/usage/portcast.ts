import type { Command } from 'commander';

const files = (): Promise<typeof import('../portcast/files.ts')> => import('../portcast/files.ts');

export function addPortcastCommands(program: Command): void {
  const portcast = program.command('portcast').description("move a listener's history between podcast apps");

  portcast
    .command('validate')
    .description('check a PortCast file')
    .argument('<file>', 'the file; - reads standard input')
    .option('--json', 'print the answer as JSON')
    .action(async (file, options) => (await files()).validate(file, options));
  portcast
    .command('merge')
    .description('print one PortCast document with the newest of everything in the files')
    .argument('<files...>', 'PortCast files; - reads standard input')
    .action(async (paths) => (await files()).merge(paths));
  portcast
    .command('from-opml')
    .description("print an OPML file's shows as a PortCast document")
    .argument('<file>', 'the OPML file; - reads standard input')
    .action(async (file) => (await files()).fromOpml(file));
  portcast
    .command('to-opml')
    .description("print a PortCast file's shows as OPML")
    .argument('<file>', 'the PortCast file; - reads standard input')
    .action(async (file) => (await files()).toOpml(file));
}
