import { statSync } from 'node:fs';
import { checkReference, DAY, validateCatalog } from '@open-membership/core';
import { isPostgresUrl } from '@open-membership/store';
import { checkGroups } from '../groups/checks.ts';
import { checkPrivacyMode } from '../pseudonyms/checks.ts';
import { checkCredentials } from '../vc/checks.ts';
import { checkAccess } from './access-schema.ts';
import { checkMedia } from './media.ts';
import { checkOffers } from './offers.ts';
import { checkPodcache } from './podcache.ts';
import { checkPortcast } from './portcast.ts';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';
import type { Settings } from './settings.ts';
import type { SourceSettings } from './sources.ts';
import { isWebUrl } from './values.ts';

/** What is wrong between the keys of a config, and with the files that it names. */
export function checkConfig(config: Config, settings: Settings): Problem[] {
  // Alone, since other checks would advise what the posture forbids.
  const contradictions = [...checkPrivacyMode(config)];
  if (contradictions.length > 0) return contradictions;
  // The rest may name tiers that only the host knows.
  if (awaitsHost(settings)) return [...checkSources(config, settings), ...checkDatabase(config)];
  const offerProblems = [...checkOffers(config)];
  return [
    ...checkSources(config, settings),
    ...checkFeeds(config, settings),
    ...checkTiers(config, settings),
    ...checkLogo(config, settings),
    ...checkRules(config, settings),
    ...checkGroups(config),
    ...checkValue(config),
    ...checkCredentials(config),
    ...checkAccess(config, settings.publication.host !== undefined),
    ...checkDatabase(config),
    ...checkMedia(config, settings),
    ...checkPodcache(config),
    ...checkPortcast(config, settings.publication),
    // The catalog would report a missing provider again, by a path that the config does not have.
    ...(offerProblems.length > 0 ? offerProblems : validateCatalog(settings.publication.catalog)),
  ];
}

function awaitsHost({ sources, publication }: Settings): boolean {
  return sources.some(({ type }) => type === 'ghost') && !publication.host;
}

function kindOfFile(path: string): 'folder' | 'file' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

function* checkSources(config: Config, { sources }: Settings): Generator<Problem> {
  if (config.source && config.sources) {
    yield { path: ['source'], message: 'cannot stand beside "sources". Move it into that list.' };
  } else if (sources.length === 0) {
    yield {
      path: ['source'],
      message: 'is missing. Say where the items come from, such as { type: static, dir: ./posts }.',
    };
  }
  for (const [index, source] of sources.entries()) {
    const { id, refreshEvery } = source;
    const path = config.sources ? ['sources', index] : ['source'];
    if (sources.findIndex((other) => other.id === id) < index) {
      yield { path: [...path, 'id'], message: `another source is called "${id}". Give each its own id.` };
    }
    if (source.type === 'ghost' && sources.findIndex(({ type }) => type === 'ghost') < index)
      yield {
        path: [...path, 'type'],
        message: 'is a second Ghost site, but members can come from only one.',
      };
    if (refreshEvery > DAY) yield { path: [...path, 'refresh'], message: 'must be a day or less.' };
    yield* checkPlace(source, path);
  }
}

function* checkPlace(source: SourceSettings, path: PropertyKey[]): Generator<Problem> {
  const { location } = source;
  const missing = (kind: string): string =>
    `there is no ${kind} ${location}. Paths are relative to the config file.`;
  if (source.type === 'static' && kindOfFile(location) !== 'folder')
    yield { path: [...path, 'dir'], message: missing('folder') };
  if (source.type !== 'feed') return;
  if ((source.url === undefined) === (source.file === undefined)) {
    yield { path: [...path, 'url'], message: 'give either the url or the file of the feed.' };
  } else if (!isWebUrl(location) && kindOfFile(location) !== 'file') {
    yield source.url === undefined
      ? { path: [...path, 'file'], message: missing('file') }
      : { path: [...path, 'url'], message: 'must start with https:// or http://.' };
  }
}

function* checkFeeds(config: Config, { publication, sources, artworkFiles }: Settings): Generator<Problem> {
  for (const [index, { name, sources: merged }] of publication.feeds.entries()) {
    const path = ['feeds', index];
    const isTaken =
      publication.feeds.findIndex((other) => other.name.toLowerCase() === name.toLowerCase()) < index;
    // A static build calls the first feed "feed".
    if (isTaken || (index > 0 && name.toLowerCase() === 'feed')) {
      yield { path: [...path, 'name'], message: `"${name}" is taken. Give this feed a name of its own.` };
    }
    for (const id of merged) yield* checkReference([...path, 'sources'], 'source', id, sources);
    const artwork = Object.hasOwn(artworkFiles, name) ? artworkFiles[name] : undefined;
    if (artwork !== undefined && (kindOfFile(artwork) !== 'file' || !/\.(png|jpe?g)$/i.test(artwork))) {
      const key = config.feeds?.[index]?.image === undefined ? ['image'] : [...path, 'image'];
      yield { path: key, message: `${artwork} is no PNG or JPEG file. Name one, or give a URL.` };
    }
  }
}

function* checkTiers(
  { tiers, offers, mail }: Config,
  { publication: { host } }: Settings,
): Generator<Problem> {
  if (tiers.length === 0)
    yield {
      path: ['tiers'],
      message: 'is missing. List the kinds of membership, such as [{ id: paid, name: Supporter }].',
    };
  for (const [index, { id: tierId, free, includes = [] }] of tiers.entries()) {
    for (const id of includes) yield* checkReference(['tiers', index, 'includes'], 'tier', id, tiers);
    if (!free) continue;
    const path = ['tiers', index, 'free'];
    if (host && !host.tiers.some(({ id, isFree }) => id === tierId && isFree))
      yield { path, message: 'is true, but with Ghost the only free tier is its own. Remove it.' };
    if (!mail && !host)
      yield { path, message: 'needs "mail", since people join by a link that we send them.' };
    if (offers.some(({ tier }) => tier === tierId))
      yield { path, message: 'is true, yet an offer sells this tier. Remove one of them.' };
    const givenAway = tiers.find((other) => !other.free && includes.includes(other.id));
    if (givenAway)
      yield {
        path,
        message: `is true, yet it includes "${givenAway.id}", which would then be free too. Remove that.`,
      };
  }
}

function* checkLogo(config: Config, { brand: { logoFile } }: Settings): Generator<Problem> {
  if (config.brand.logo !== undefined && logoFile !== undefined && kindOfFile(logoFile) !== 'file')
    yield {
      path: ['brand', 'logo'],
      message: `there is no file ${logoFile}. Paths are relative to the config file.`,
    };
}

function* checkRules({ rules, tiers, features }: Config, { sources }: Settings): Generator<Problem> {
  for (const [index, rule] of rules.entries()) {
    const path = ['rules', index];
    yield* checkReference([...path, 'source'], 'source', rule.source, sources);
    for (const id of rule.tier ?? []) yield* checkReference([...path, 'tier'], 'tier', id, tiers);
    for (const id of rule.feature ?? []) yield* checkReference([...path, 'feature'], 'feature', id, features);
    const namesMembers = [rule.tier, rule.feature, rule.group].some((ids) => ids !== undefined);
    if (!namesMembers && rule.access === undefined) {
      yield { path, message: 'does not say who gets these items. Add a tier, or "access: open".' };
    }
    if (namesMembers && rule.access === 'open') {
      yield {
        path: [...path, 'access'],
        message: 'is open, yet the rule names a tier, feature or group. Remove one of them.',
      };
    }
    if ((rule.older_than ?? 0) >= (rule.newer_than ?? Infinity)) {
      yield {
        path: [...path, 'older_than'],
        message: 'is not less than newer_than, so nothing can match. Use two rules.',
      };
    }
  }
}

function* checkValue({ value, payments }: Config): Generator<Problem> {
  if (value && !value.recipients && !payments.lightning) {
    yield {
      path: ['value', 'recipients'],
      message: 'is missing. List them, or give payments.lightning.address.',
    };
  }
}

function* checkDatabase({ database }: Config): Generator<Problem> {
  if (/^[a-z]+:\/\//i.test(database) && !isPostgresUrl(database)) {
    yield {
      path: ['database'],
      message: 'must be the path of a SQLite file, or a URL that starts with postgres://.',
    };
  }
}
