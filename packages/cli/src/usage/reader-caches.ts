import type { Command } from 'commander';

const caches = (): Promise<typeof import('../reader/caches.ts')> => import('../reader/caches.ts');

export function addCacheCommands(subcommand: (name: string, description: string) => Command): void {
  subcommand('add-cache', 'take open episodes from a Podcache cache, and with them its announcements')
    .argument('[url]', "the cache's feed")
    .option('--preferred-by <feed>', 'in place of a URL: the cache that this feed names, for that feed alone')
    .action(async (url, options) => (await caches()).add(url, options));
  subcommand('caches', 'the caches that you use').action(async (options) => (await caches()).list(options));
  subcommand('remove-cache', 'stop using a cache, and take its announcements off the playlist')
    .argument('<cache>', 'its number, as "reader caches" prints it, or its URL')
    .action(async (cache, options) => (await caches()).remove(cache, options));
  subcommand('playlist', "print your downloads and the caches' announcements as M3U").action(
    async (options) => (await caches()).playlist(options),
  );
}
