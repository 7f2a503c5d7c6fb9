import { parseInstant } from '@open-membership/core';
import { z } from 'zod';
import type {
  Bookmark,
  EpisodeState,
  PlaybackEvent,
  PortcastDocument,
  Preferences,
  QueueItem,
  Subscription,
} from '../public/document.ts';

// These only judge. Every object may have fields that we do not know, and the value is kept as it came.

const name = z.string().min(1, 'must not be empty');
const seconds = z.number().min(0);
const url = z.string().refine((text) => URL.canParse(text), 'must be an absolute URL');
const time = z
  .string()
  .refine(
    (text) =>
      /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i.test(text) &&
      parseInstant(text) !== undefined,
    'must be a time such as 2026-05-26T14:00:00Z',
  );
const extensions = z.record(z.string(), z.unknown()).optional();

const platformRefs = z.array(name).optional();
const ofShow = { podcastGuid: name.optional(), feedUrl: url.optional(), platformRefs };
const ofEpisode = { guid: name.optional(), enclosureUrl: url.optional(), platformRefs };

function needsOneOf(fields: object): z.core.$ZodCheck<Record<string, unknown>> {
  const names = Object.keys(fields);
  return z.refine(
    (value) => names.some((field) => [value[field] ?? []].flat().length > 0),
    `needs one of ${names.join(', ')}`,
  );
}

const showRef = z.looseObject(ofShow).check(needsOneOf(ofShow));
const episodeRef = z.looseObject(ofEpisode).check(needsOneOf(ofEpisode));

export const SUBSCRIPTION: z.ZodType<Subscription> = z
  .looseObject({
    subscriptionId: name,
    ...ofShow,
    title: name,
    author: z.string().optional(),
    imageUrl: url.optional(),
    subscribedAt: time.optional(),
    unsubscribedAt: time.nullish(),
    tags: z.array(name).optional(),
    notificationsEnabled: z.boolean().optional(),
    identifiers: z.record(z.string(), z.union([z.string(), z.number()])).optional(),
    updatedAt: time,
    extensions,
  })
  .check(needsOneOf(ofShow));

export const EVENTS: z.ZodType<PlaybackEvent[]> = z.array(
  z.looseObject({
    type: name,
    at: time,
    positionSeconds: seconds.optional(),
    fromPositionSeconds: seconds.optional(),
    speed: z.number().positive().optional(),
  }),
);

export const EPISODE: z.ZodType<EpisodeState> = z
  .looseObject({
    episodeStateId: name,
    subscriptionRef: showRef,
    ...ofEpisode,
    title: z.string().optional(),
    publishedAt: time.optional(),
    durationSeconds: seconds.optional(),
    status: z.enum(['unplayed', 'in_progress', 'completed', 'archived']),
    positionSeconds: seconds.optional(),
    playCount: z.int().min(0).optional(),
    completedAt: time.nullish(),
    firstPlayedAt: time.optional(),
    lastPlayedAt: time.optional(),
    rating: z.number().min(0).max(5).nullish(),
    starred: z.boolean().optional(),
    hidden: z.boolean().optional(),
    source: name.optional(),
    capturedAt: time.optional(),
    events: EVENTS.optional(),
    updatedAt: time,
    extensions,
  })
  .check(needsOneOf(ofEpisode))
  .refine(({ status, positionSeconds }) => status !== 'in_progress' || positionSeconds !== undefined, {
    path: ['positionSeconds'],
    message: 'is required while the status is in_progress',
  });

export const QUEUE: z.ZodType<QueueItem[]> = z
  .array(
    z.looseObject({
      position: z.int().min(1),
      episodeRef,
      addedAt: time.optional(),
      source: z.string().optional(),
    }),
  )
  .superRefine((queue, context) => {
    const taken = new Set<number>();
    for (const [index, { position }] of queue.entries()) {
      if (taken.has(position))
        context.addIssue({ code: 'custom', path: [index, 'position'], message: `${position} is used twice` });
      taken.add(position);
    }
  });

export const BOOKMARK: z.ZodType<Bookmark> = z.looseObject({
  bookmarkId: name,
  episodeRef,
  atSeconds: seconds,
  endSeconds: seconds.optional(),
  label: z.string().optional(),
  note: z.string().optional(),
  createdAt: time,
  updatedAt: time.optional(),
});

const preferenceSet = z.looseObject({
  playbackRate: z.number().positive().optional(),
  skipForwardSeconds: seconds.optional(),
  skipBackwardSeconds: seconds.optional(),
  skipIntroSeconds: seconds.optional(),
  skipOutroSeconds: seconds.optional(),
  trimSilence: z.boolean().optional(),
  boostVoice: z.boolean().optional(),
  autoDownload: z.string().optional(),
});

export const PREFERENCES: z.ZodType<Preferences> = z.looseObject({
  global: preferenceSet.optional(),
  perFeed: z.record(z.string(), preferenceSet).optional(),
});

const completeness = z.looseObject({
  section: z.enum(['subscriptions', 'episodes', 'events', 'queue', 'bookmarks', 'preferences']),
  source: name,
  level: z.enum(['full', 'partial', 'current-state-only']),
  since: time.optional(),
  until: time.optional(),
  capturedAt: time.optional(),
  note: z.string().optional(),
});

const document = z.looseObject({
  portcast: z
    .string()
    .regex(/^\d+\.\d+\.\d+$/, { message: 'must be a version such as 0.2.0', abort: true })
    .refine((version) => version.startsWith('0.'), 'is a major version that we cannot read; we read 0.x'),
  generatedAt: time,
  generator: z.looseObject({ name, version: z.string().optional(), url: url.optional() }),
  owner: z.looseObject({ displayName: z.string().optional(), email: z.string().optional() }).optional(),
  subscriptions: z.array(SUBSCRIPTION),
  episodes: z.array(EPISODE),
  queue: QUEUE.optional(),
  bookmarks: z.array(BOOKMARK).optional(),
  preferences: PREFERENCES.optional(),
  completeness: z.array(completeness).optional(),
  extensions,
});

export const DOCUMENT: z.ZodType<PortcastDocument> = document;

/** What the API imports. */
export const PARTIAL_DOCUMENT: z.ZodType<Partial<PortcastDocument>> = document.partial();
