// PortCast 0.2. Times are RFC 3339 text, as the producer wrote them.

export interface PortcastDocument {
  portcast: string;
  generatedAt: string;
  generator: { name: string; version?: string; url?: string };
  owner?: { displayName?: string; email?: string };
  subscriptions: Subscription[];
  episodes: EpisodeState[];
  queue?: QueueItem[];
  bookmarks?: Bookmark[];
  preferences?: Preferences;
  completeness?: Completeness[];
  extensions?: Extensions;
}

/** By reverse-DNS name. */
export type Extensions = Record<string, unknown>;

/** At least one is given. */
export interface ShowRef {
  podcastGuid?: string;
  feedUrl?: string;
  platformRefs?: string[];
}

/** At least one is given. */
export interface EpisodeRef {
  guid?: string;
  enclosureUrl?: string;
  platformRefs?: string[];
}

export interface Subscription extends ShowRef {
  subscriptionId: string;
  title: string;
  author?: string;
  imageUrl?: string;
  subscribedAt?: string;
  unsubscribedAt?: string | null;
  tags?: string[];
  notificationsEnabled?: boolean;
  identifiers?: Record<string, string | number>;
  updatedAt: string;
  extensions?: Extensions;
}

export interface EpisodeState extends EpisodeRef {
  episodeStateId: string;
  subscriptionRef: ShowRef;
  title?: string;
  publishedAt?: string;
  durationSeconds?: number;
  status: 'unplayed' | 'in_progress' | 'completed' | 'archived';
  /** Required while `in_progress`. */
  positionSeconds?: number;
  playCount?: number;
  completedAt?: string | null;
  firstPlayedAt?: string;
  lastPlayedAt?: string;
  rating?: number | null;
  starred?: boolean;
  hidden?: boolean;
  source?: string;
  capturedAt?: string;
  events?: PlaybackEvent[];
  updatedAt: string;
  extensions?: Extensions;
}

export interface PlaybackEvent {
  /** `play`, `pause`, `seek`, `complete`, `speed_change` or `bookmark`. Others are kept. */
  type: string;
  at: string;
  positionSeconds?: number;
  fromPositionSeconds?: number;
  speed?: number;
  [other: string]: unknown;
}

export interface QueueItem {
  /** From 1, and unique in its queue. */
  position: number;
  episodeRef: EpisodeRef;
  addedAt?: string;
  source?: string;
}

export interface Bookmark {
  bookmarkId: string;
  episodeRef: EpisodeRef;
  atSeconds: number;
  endSeconds?: number;
  label?: string;
  note?: string;
  createdAt: string;
  updatedAt?: string;
}

export interface Preferences {
  global?: PreferenceSet;
  /** By `podcastGuid`, or else by feed URL. */
  perFeed?: Record<string, PreferenceSet>;
}

export interface PreferenceSet {
  playbackRate?: number;
  skipForwardSeconds?: number;
  skipBackwardSeconds?: number;
  skipIntroSeconds?: number;
  skipOutroSeconds?: number;
  trimSilence?: boolean;
  boostVoice?: boolean;
  autoDownload?: string;
  [other: string]: unknown;
}

/** How much of a section its producer had. */
export interface Completeness {
  section: 'subscriptions' | 'episodes' | 'events' | 'queue' | 'bookmarks' | 'preferences';
  source: string;
  level: 'full' | 'partial' | 'current-state-only';
  since?: string;
  until?: string;
  capturedAt?: string;
  note?: string;
}
