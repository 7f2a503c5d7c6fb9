import type { Command, Option } from 'commander';
import { addCacheCommands } from './reader-caches.ts';
import { addCommerceCommands, FEED, methodOption, parseCount } from './reader-commerce.ts';
import { addListeningCommands } from './reader-listening.ts';
import { addPortabilityCommands } from './reader-portability.ts';

const ITEM = 'its number, as "reader items" prints it, or its id';

const feeds = (): Promise<typeof import('../reader/feeds.ts')> => import('../reader/feeds.ts');
const items = (): Promise<typeof import('../reader/items.ts')> => import('../reader/items.ts');

export function addReaderCommands(program: Command, portOption: Option): void {
  const reader = program.command('reader').description("follow, buy and read any publisher's feed");
  const subcommand = (name: string, description: string): Command =>
    reader
      .command(name)
      .description(description)
      .option('--state <file>', 'where feeds and secrets are kept, in place of the usual file')
      .option('--allow-private', 'let a feed on the internet lead to private addresses')
      .option('--json', 'print the answer as JSON');

  subcommand('add', 'follow a feed')
    .argument('<url>', 'a public or a private feed URL; - reads it from standard input')
    .option('--name <name>', 'what to call it')
    .option('--user <name>', 'for a feed with a password, which is asked for or read from standard input')
    .option('--replace', 'let it take the place of the membership that you have there')
    .action(async (url, options) => (await feeds()).add(url, options));
  subcommand('remove', 'stop following a feed; this cancels no subscription')
    .argument('<feed>', FEED)
    .option('--forget', "also delete your membership's secrets")
    .action(async (feed, options) => (await feeds()).remove(feed, options));
  subcommand('list', 'the feeds that you follow, and whether each can be read').action(async (options) =>
    (await feeds()).list(options),
  );
  subcommand('sign-in', 'connect a membership that you already have, in the browser')
    .argument('<feed>', FEED)
    .addOption(methodOption())
    .option('--replace-pseudonym', 'give up a pseudonym that is lost or in another app, for a new one')
    .option('--no-open', 'only print the address')
    .action(async (feed, options) => (await feeds()).signIn(feed, options));
  subcommand('items', "a feed's items, and which are open to you")
    .argument('<feed>', FEED)
    .action(async (feed, options) => (await items()).list(feed, options));
  subcommand('read', 'print an item, or its preview')
    .argument('<feed>', FEED)
    .argument('<item>', ITEM)
    .option('--id', 'it is an id, although it looks like a number')
    .action(async (feed, item, options) => (await items()).read(feed, item, options));
  subcommand('download', 'save an episode')
    .argument('<feed>', FEED)
    .argument('<item>', ITEM)
    .option('--id', 'it is an id, although it looks like a number')
    .option('--dir <folder>', 'where to save it', '.')
    .option('--overwrite', 'replace a file of the same name')
    .option('--max-mb <number>', 'the largest file to take, in MiB (default: 4096)', parseCount)
    .action(async (feed, item, options) => (await items()).download(feed, item, options));
  subcommand('value', 'work out who gets what of a tip, or of a time of listening; it pays nothing')
    .argument('<feed>', FEED)
    .argument('[item]', ITEM)
    .option('--id', 'it is an id, although it looks like a number')
    .option(
      '--amount <money>',
      'the tip, or with --played the rate, such as "sats 100" (default: as suggested)',
    )
    .option('--at <second>', 'the position in the episode', parseCount)
    .option('--played <seconds>', 'how long you listened from there', parseCount)
    .action(async (feed, item, options) =>
      (await import('../reader/value.ts')).showSplit(feed, item, options),
    );
  subcommand('serve', 'show your feeds to any app on this machine, as ordinary feeds')
    .addOption(portOption)
    .option('--new-paths', 'replace the secret paths, so that the former ones stop working')
    .action(async (options) => (await import('../reader/serve.ts')).serve(options));
  addCacheCommands(subcommand);
  addCommerceCommands(subcommand);
  addListeningCommands(subcommand);
  addPortabilityCommands(subcommand);
}
