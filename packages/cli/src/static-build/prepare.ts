import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { type Instant, type LoadedSource, type Log, SECOND } from '@open-membership/core';
import { renderStaticSite, type SiteFile } from '@open-membership/server';
import type { Settings } from '../config/settings.ts';
import { UsageError } from '../failures.ts';
import { createSources } from '../sources.ts';
import { settingsForBuild } from './settings.ts';

export interface StaticBuild {
  settings: Settings;
  now: Instant;
  /** With their gated content. */
  sources: LoadedSource[];
  files: SiteFile[];
}

/** Works out every file for the folder `out`, and writes nothing. */
export async function prepareBuild(config: string, out: string, log: Log): Promise<StaticBuild> {
  const now = timeOfBuild(log);
  const settings = await settingsForBuild(config, log);
  for (const { location } of settings.sources) {
    if (isAbsolute(location) && isInside(await realPathOf(location), await realPathOf(out))) {
      throw new UsageError(
        `The output folder ${out} holds ${location}, so publishing it would give the gated posts away. Choose a folder of its own.`,
      );
    }
  }
  const { files, warnings, outdatedAt, sources } = await renderStaticSite(
    { ...settings, sources: await createSources(settings) },
    now,
  );
  for (const warning of warnings) log.warn(warning);
  if (outdatedAt !== undefined) {
    log.info(`An item's access changes at ${new Date(outdatedAt).toISOString()}. Build again then.`);
  }
  return { settings, now, sources, files };
}

/** As https://reproducible-builds.org/specs/source-date-epoch/ has it. */
function timeOfBuild(log: Log): Instant {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return Date.now();
  if (!/^\d{1,11}$/.test(epoch)) {
    throw new UsageError(
      `SOURCE_DATE_EPOCH is "${epoch}". Give whole seconds since 1970, as "date +%s" does.`,
    );
  }
  const now = Number(epoch) * SECOND;
  log.info(`Building as of ${new Date(now).toISOString()}, from SOURCE_DATE_EPOCH.`);
  return now;
}

/** The absolute path, through any symbolic links if it exists. */
export function realPathOf(path: string): Promise<string> {
  return realpath(path).catch(() => resolve(path));
}

export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}
