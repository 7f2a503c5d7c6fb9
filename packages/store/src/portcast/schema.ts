import type { Instant } from '@open-membership/core';

export interface PortcastTables {
  portcastListeners: Listener;
  portcastEntries: ListenerEntry & { listenerId: string };
  portcastNames: { listenerId: string; name: string; entryId: number };
  portcastSections: ListenerSection & { listenerId: string };
  portcastWebhooks: ListenerWebhook;
  portcastDeliveries: WebhookDelivery;
}

/** Someone whose podcast apps sync through us. They need not be a member. */
export interface Listener {
  id: string;
  /** When we received their last change. It rises with each, whatever the clock does. */
  stamp: Instant;
  /** The stamp at which they last deleted everything, or 0. */
  erasedAt: Instant;
  /** The stamp of the newest deletion that can no longer be listed, or 0. */
  forgottenUpTo: Instant;
  lastEntryId: number;
  /** What counts towards their quota. */
  bytes: number;
}

/** A subscription, the state of an episode, or a bookmark. */
export interface ListenerEntry {
  /** Ours, and unique for one listener. Each device has other ids for the same show or episode. */
  id: number;
  kind: 'subscriptions' | 'episodes' | 'bookmarks';
  /** `assumed` is a show that only episodes have named. `forgotten` is a deletion too old to be listed. */
  state: 'present' | 'assumed' | 'deleted' | 'forgotten';
  /** For an episode, the entry of its show. */
  showId: number | null;
  stamp: Instant;
  /** What it is found by, with spaces between. `portcastNames` is the index of these. */
  names: string;
  /** JSON. */
  body: string;
}

/** What is written whole. `rest` is what a document has besides its entries, queue and preferences. */
export interface ListenerSection {
  name: 'queue' | 'preferences' | 'rest';
  stamp: Instant;
  /** JSON. */
  body: string;
}

export interface ListenerWebhook {
  id: string;
  listenerId: string;
  /** The app that registered it. It is empty where apps are not told apart. */
  appId: string;
  /** With spaces between. */
  events: string;
  /** Sealed: its URL and its secret. */
  target: string;
  createdAt: Instant;
}

/** News that a webhook is owed. More of the same event only moves the stamp. */
export interface WebhookDelivery {
  webhookId: string;
  event: string;
  stamp: Instant;
}
