import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { CacheSettings } from '@open-membership/podcache';
import { z } from 'zod';
import { readConfigFile, refusalOf, withoutBlankSections } from '../config/config-file.ts';
import { explainIssues, type Problem } from '../config/problems.ts';
import { type Environment, substituteVariables } from '../config/variables.ts';
import { cacheSchema } from './schema.ts';

const LARGEST_ANNOUNCEMENT = 50_000_000;

interface CacheConfig {
  settings: CacheSettings;
  url?: string;
  listen: { host: string; port: number };
}

/** Throws a UsageError that lists what is wrong, each with its file, line, key and fix. */
export async function loadCacheConfig(
  file: string,
  variables: Environment['variables'],
): Promise<CacheConfig> {
  const { data, locate } = await readConfigFile(file, {
    neededKeys: 'feeds and quota',
    howToCreate: 'Write one with the keys feeds and quota',
  });
  const { config, problems } = substituteVariables(withoutBlankSections(data), { variables });
  if (problems.length > 0) throw refusalOf(problems, locate);
  const parsed = cacheSchema.safeParse(config);
  if (!parsed.success) {
    const schema = z.toJSONSchema(cacheSchema, { io: 'input' });
    throw refusalOf(explainIssues(parsed.error.issues, config, schema), locate);
  }
  const settings = settingsOf(parsed.data, dirname(file));
  const mistakes = mistakesIn(settings);
  if (mistakes.length > 0) throw refusalOf(mistakes, locate);
  return { settings, url: parsed.data.url, listen: parsed.data.listen };
}

function settingsOf(config: z.output<typeof cacheSchema>, folder: string): CacheSettings {
  return {
    title: config.title,
    feeds: config.feeds,
    folder: resolve(folder, config.data),
    quota: config.quota,
    episodesPerFeed: config.episodes_per_feed,
    delivery: config.delivery,
    trackers: config.trackers,
    announcements: config.announcements.map(({ title, file }) => ({ title, file: resolve(folder, file) })),
    pollEvery: config.poll_every,
    recheckEvery: config.recheck_every,
    keepUnreachable: config.keep_unreachable,
    allowPrivate: config.allow_private,
  };
}

function mistakesIn({ feeds, announcements, trackers, delivery }: CacheSettings): Problem[] {
  const mistakes: Problem[] = [];
  const addresses = feeds.map((url) => new URL(url).href);
  for (const [index, address] of addresses.entries()) {
    if (addresses.indexOf(address) < index)
      mistakes.push({ path: ['feeds', index], message: 'is listed twice.' });
  }
  for (const [index, { file }] of announcements.entries()) {
    const message = faultOfAnnouncement(file);
    if (message) mistakes.push({ path: ['announcements', index, 'file'], message });
  }
  if (trackers.length > 0 && delivery !== 'torrent') {
    mistakes.push({ path: ['trackers'], message: 'needs "delivery: torrent".' });
  }
  return mistakes;
}

function faultOfAnnouncement(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return `there is no file ${file}.`;
  if (stats.size === 0) return `${file} is empty.`;
  return stats.size > LARGEST_ANNOUNCEMENT ? `${file} is over 50 MB, which is the limit.` : undefined;
}
