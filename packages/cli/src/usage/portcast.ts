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
  portcast
    .command('sync')
    .description('make a PortCast file and a sync server agree')
    .argument('<file>', 'the PortCast file, which is made if it is not there')
    .argument('<server>', "the server's domain or URL")
    .option('--history', 'also sync each play, pause and seek')
    .option('--token-file <file>', 'use this bearer token, or that in OM_PORTCAST_TOKEN, and do not sign in')
    .option('--sign-in', 'sign in again')
    .option('--client-id <id>', 'for a server at which apps cannot register themselves')
    .option('--no-open', 'print the sign-in page, and start no browser')
    .option('--full', 'compare everything, and take nothing that the file lacks for deleted')
    .option('--state <file>', 'where to keep tokens and what was last synced')
    .option('--json', 'print the result as JSON')
    .action(async (file, server, options) =>
      (await import('../portcast/sync.ts')).sync(file, server, options),
    );
}
