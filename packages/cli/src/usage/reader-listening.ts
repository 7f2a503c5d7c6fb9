import { type Command, InvalidArgumentError, Option } from 'commander';
import { FEED } from './reader-commerce.ts';

const listening = (): Promise<typeof import('../reader/listening.ts')> => import('../reader/listening.ts');

export function addListeningCommands(subcommand: (name: string, description: string) => Command): void {
  subcommand('import-portcast', "follow another podcast app's shows, and keep its history")
    .argument('<file>', 'a PortCast file')
    .action(async (file, options) => (await listening()).importFile(file, options));
  subcommand('export-portcast', 'write your shows and your history for another podcast app')
    .argument('<file>', 'such as mine.portcast.json')
    .option('--owner', 'include the name and address that an imported file had')
    .option('--events', 'include each play, pause and seek that an imported file had')
    .option('--public <feeds...>', 'feeds whose URL is public, although it has a long random part')
    .option('--overwrite', 'replace a file of the same name')
    .action(async (file, options) => (await listening()).exportFile(file, options));
  subcommand('history', 'which episodes you have played, and how far')
    .argument('[feed]', FEED)
    .action(async (feed, options) => (await listening()).list(feed, options));
  subcommand('mark', 'mark an episode as played, or note where you stopped')
    .argument('<feed>', FEED)
    .argument('<item>', 'its number, as "reader items" prints it, or its id')
    .option('--id', 'it is an id, although it looks like a number')
    .option('--at <position>', 'where you stopped, such as 754 or 12:34', parsePosition)
    .addOption(new Option('--unplayed', 'mark it as not played').conflicts('at'))
    .action(async (feed, item, options) => (await listening()).mark(feed, item, options));
  subcommand('delete-history', 'delete your listening history; feeds and memberships stay')
    .option('--yes', 'confirm it, since it cannot be undone')
    .action(async (options) => (await listening()).deleteAll(options));
}

function parsePosition(text: string): number {
  if (!/^\d{1,9}(:[0-5]\d){0,2}(\.\d+)?$/.test(text))
    throw new InvalidArgumentError('Give seconds, or a time such as 12:34 or 1:02:03.');
  return text.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0);
}
