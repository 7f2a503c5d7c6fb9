import { messageOf, REVOCATION_POLICIES } from '@open-membership/core';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { UsageError } from './failures.ts';
import { VERSION } from './package-files.ts';
import { harmless } from './print.ts';
import { addCheckCommand } from './usage/check.ts';
import { addMembersCommands } from './usage/members.ts';
import { addOperations } from './usage/operations.ts';
import { addPodcacheCommands } from './usage/podcache.ts';
import { addPortcastCommands } from './usage/portcast.ts';
import { addReaderCommands } from './usage/reader.ts';
import { addSetupCommands } from './usage/setup.ts';

/** Runs the command line and gives its exit code: 0, 1 when the work failed, 2 for wrong usage or a bad config. */
export async function main(args: string[]): Promise<number> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    // Commander has printed its own message, or the help that was asked for.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    process.stderr.write(`${messageOf(error).split('\n').map(harmless).join('\n')}\n`);
    return error instanceof UsageError ? 2 : 1;
  }
}

// Each command is loaded when it is run, so that none pays for another's libraries.
function createProgram(): Command {
  const program = new Command('open-membership')
    .description('Sell a paid feed from your own server, through your own payment account.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  const configOption = new Option('--config <file>', 'the config file').default('open-membership.yaml');
  const portOption = new Option('--port <number>', 'the port to listen on').argParser(parsePort);

  program
    .command('demo')
    .description('run a sample publication on this machine, with pretend payments')
    .addOption(portOption)
    .option('--data <dir>', 'keep members and payments in this folder across restarts')
    .option('--feed <file-or-url>', 'sell this feed in place of the sample')
    .addOption(
      new Option('--revocation <policy>', 'what refunds and chargebacks take back')
        .choices(REVOCATION_POLICIES)
        .default('prospective-only'),
    )
    .option('--database <url>', 'use this PostgreSQL database in place of SQLite')
    .option('--bundle', 'add an aggregator and a second publisher, on the next two ports')
    .action(async (options) => (await import('./commands/demo.ts')).demo(options));
  addSetupCommands(program, configOption);
  program
    .command('serve')
    .description('run the production server')
    .addOption(configOption)
    .addOption(portOption)
    .option('--host <address>', 'the address to listen on')
    .action(async (options) => (await import('./commands/serve.ts')).serve(options));
  program
    .command('build')
    .description('write the public feeds and the discovery document as static files')
    .addOption(configOption)
    .requiredOption('--out <dir>', 'the folder to write to')
    .action(async (options) => (await import('./commands/build.ts')).build(options));
  program
    .command('reconcile')
    .description('repair what webhooks missed, adopt existing subscriptions, and report the rest')
    .addOption(configOption)
    .option('--json', 'print the report as JSON')
    .action(async (options) => (await import('./commands/reconcile.ts')).reconcile(options));
  addOperations(program, configOption);
  addMembersCommands(program, configOption);
  addCheckCommand(program, portOption);
  addReaderCommands(program, portOption);
  addPortcastCommands(program, portOption);
  addPodcacheCommands(program, portOption);
  return program;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('Give a number from 0 to 65535.');
  return Number(text);
}
