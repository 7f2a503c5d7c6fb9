import type { Command, Option } from 'commander';

export function addPodcacheCommands(program: Command, portOption: Option): void {
  program
    .command('podcache')
    .description('carry the bandwidth of open episodes')
    .command('serve')
    .description('mirror the open episodes of some feeds, and publish the cache feed')
    .option('--config <file>', "the cache's config file", 'podcache.yaml')
    .addOption(portOption)
    .option('--host <address>', 'the address to listen on')
    .action(async (options) => (await import('../podcache/serve.ts')).serveCache(options));
}
