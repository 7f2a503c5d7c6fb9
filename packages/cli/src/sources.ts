import { type Source, shortDigest } from '@open-membership/core';
import type { SourceSetting } from '@open-membership/server';
import type { Settings } from './config/settings.ts';
import type { SourceSettings } from './config/sources.ts';
import { isWebUrl } from './config/values.ts';
import { VERSION } from './package-files.ts';

export function createSources({ sources }: Settings): Promise<SourceSetting[]> {
  return Promise.all(
    sources.map(async (settings) => ({
      id: settings.id,
      refreshEvery: settings.refreshEvery,
      sharedAs: sharedNameOf(settings),
      source: await adapterFor(settings),
    })),
  );
}

/**
 * A node reads its own folder or file, which is cheap, and must match the media that it serves from there.
 * During an upgrade or a change of settings, the old nodes and the new each have one of their own look.
 */
function sharedNameOf(settings: SourceSettings): string | undefined {
  if (!isWebUrl(settings.location)) return undefined;
  return `source ${settings.id} ${VERSION} ${shortDigest(JSON.stringify(settings))}`;
}

async function adapterFor(settings: SourceSettings): Promise<Source> {
  const { location } = settings;
  switch (settings.type) {
    case 'static': {
      const { createStaticSource } = await import('@open-membership/adapter-static');
      return createStaticSource({ dir: location, site: settings.site });
    }
    case 'feed':
      return (await import('@open-membership/adapter-feed')).createFeedSource({ location });

    case 'ghost': {
      const { createGhostSource } = await import('@open-membership/adapter-ghost');
      return createGhostSource({ url: settings.url, adminKey: settings.admin_key });
    }

    case 'wordpress': {
      const { createWordPressSource } = await import('@open-membership/adapter-wordpress');
      const { url, user, application_password: applicationPassword, post_types: postTypes } = settings;
      return createWordPressSource({ url, user, applicationPassword, postTypes });
    }
  }
}
