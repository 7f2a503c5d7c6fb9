import { type Command, Option } from 'commander';
import { parseCount } from './check.ts';

const files = (): Promise<typeof import('../portcast/files.ts')> => import('../portcast/files.ts');

export function addPortcastCommands(program: Command, portOption: Option): void {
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
  portcast
    .command('serve')
    .description('run the sync API for one listener, whose token is in OM_PORTCAST_TOKEN or a file')
    .option('--token-file <file>', 'the file that holds the token')
    .addOption(
      new Option('--database <file-or-url>', 'a SQLite file or a PostgreSQL URL')
        .env('OM_PORTCAST_DATABASE')
        .default('portcast.sqlite'),
    )
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .addOption(portOption)
    .option('--url <url>', 'the https URL at which apps reach it, through your reverse proxy')
    .option('--proxies <count>', 'how many reverse proxies stand before it', parseCount)
    .option('--allow-private', 'let webhooks go to private addresses')
    .action(async (options) => (await import('../portcast/serve.ts')).serve(options));
}
