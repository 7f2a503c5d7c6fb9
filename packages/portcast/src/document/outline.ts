import type { JsonObject } from '@open-membership/core';
import type { EpisodeRef } from '../public/document.ts';

/** Which fields the published schema allows in an object, and in the objects below it. */
export interface Outline {
  knows(field: string): boolean;
  objects?: Record<string, Outline>;
  /** Lists whose items have no extensions. A label finds an item again after another app has reordered them. */
  lists?: Record<string, Outline & { labelOf(item: JsonObject): string }>;
}

function fields(names: string): Outline {
  const known = new Set(names.split(/\s+/));
  return { knows: (field) => known.has(field) };
}

export const UNKNOWN = 'org.portcast._unknown';

const extensions: Outline = { knows: (name) => name !== UNKNOWN && /^[\w-]+(\.[\w-]+)+$/.test(name) };
const episodeRef = fields('guid enclosureUrl platformRefs');

export const SUBSCRIPTION_OUTLINE: Outline = {
  ...fields(`subscriptionId feedUrl podcastGuid platformRefs title author imageUrl subscribedAt unsubscribedAt
    tags notificationsEnabled identifiers updatedAt extensions`),
  objects: { extensions },
};

export const EPISODE_OUTLINE: Outline = {
  ...fields(`episodeStateId subscriptionRef guid enclosureUrl platformRefs title publishedAt durationSeconds
    status positionSeconds playCount completedAt firstPlayedAt lastPlayedAt rating starred hidden source
    capturedAt events updatedAt extensions`),
  objects: { extensions, subscriptionRef: fields('feedUrl podcastGuid platformRefs') },
};

export const BOOKMARK_OUTLINE: Outline = {
  ...fields('bookmarkId episodeRef atSeconds endSeconds label note createdAt updatedAt'),
  objects: { episodeRef },
};

export const DOCUMENT_OUTLINE: Outline = {
  ...fields(`portcast generatedAt generator owner subscriptions episodes queue bookmarks preferences
    completeness extensions`),
  objects: {
    extensions,
    generator: fields('name version url'),
    owner: fields('displayName email'),
    preferences: fields('global perFeed'),
  },
  lists: {
    queue: {
      ...fields('position episodeRef addedAt source'),
      objects: { episodeRef },
      labelOf: (item) => {
        const { guid, enclosureUrl, platformRefs } = item.episodeRef as EpisodeRef;
        return String(guid ?? enclosureUrl ?? platformRefs?.[0]);
      },
    },
    bookmarks: { ...BOOKMARK_OUTLINE, labelOf: ({ bookmarkId }) => String(bookmarkId) },
    completeness: {
      ...fields('section source level since until capturedAt note'),
      labelOf: ({ section, source }) => `${section} ${source}`,
    },
  },
};
