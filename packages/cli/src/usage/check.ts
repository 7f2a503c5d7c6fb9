import { type Command, InvalidArgumentError, Option } from 'commander';

const FOR_ONE_FEED = ['json', 'html', 'transcripts', 'sandbox', 'only'];

export function addCheckCommand(program: Command, portOption: Option): void {
  program
    .command('check')
    .description("hold any publisher's feed to the spec, and look for paid content that anyone can get")
    .argument('[feed-url]', 'the public feed')
    .option(
      '--token <credential>',
      "add a member's checks, with a feed URL or a token (or set OM_CHECK_TOKEN)",
    )
    .option('--sandbox', 'also buy, refund and dispute, where the publisher runs on the sandbox')
    .option('--only <ids>', 'run only these checks, with commas between', (ids) => ids.split(','))
    .option('--json', 'print the report as JSON')
    .addOption(new Option('--transcripts', "add each check's requests to the JSON").implies({ json: true }))
    .option('--html <file>', 'also write the report, with transcripts, as one page')
    .addOption(new Option('--serve', 'run the checker as a web page').conflicts([...FOR_ONE_FEED, 'token']))
    .addOption(portOption)
    .option('--host <address>', 'with --serve: the address to listen on (default: 127.0.0.1)')
    .option('--proxies <count>', 'with --serve: how many reverse proxies stand before it', parseCount)
    .option('--allow-private', 'with --serve: let visitors check private addresses')
    .option('--allow-sandbox', 'with --serve: let visitors ask for --sandbox')
    .action(async (feedUrl, options) =>
      options.serve
        ? (await import('../commands/check-serve.ts')).serveChecker(feedUrl, options)
        : (await import('../commands/check.ts')).check(feedUrl, options),
    );
}

export function parseCount(text: string): number {
  if (!/^\d$/.test(text)) throw new InvalidArgumentError('Give a number from 0 to 9.');
  return Number(text);
}
