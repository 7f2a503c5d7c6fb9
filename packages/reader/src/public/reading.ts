/** A feed that the subscriber follows. It holds no secret. */
export interface Feed {
  /** What every other call knows it by. */
  name: string;
  title: string;
  /** The publisher's `om:provider`. An ordinary feed has none. */
  provider?: string;
}

/** A way to prove membership. The strongest comes first. */
export type Method = 'pseudonym' | 'credential' | 'dpop' | 'bearer' | 'http-basic' | 'url-token';

export interface FeedStatus extends Feed {
  /** How the subscriber proves their membership. Absent where they read as the public does. */
  method?: Method;
  /** Their tiers, where the publisher has said. */
  tiers?: string[];
  signupUrl?: string;
  itemCount?: number;
  /** The cache that the feed asks its listeners to use. `addPreferredCache` agrees to that. */
  preferredCache?: string;
  /** Why the feed could not be read. */
  error?: { code: string; message: string };
}

export interface AddOptions {
  /** By default, it is made from the title. */
  name?: string;
  user?: string;
  password?: string;
  /** Let this private URL or password take the place of the membership that the reader has there. */
  replace?: boolean;
}

export interface SignInOptions {
  /** Shows the page in the subscriber's browser. */
  open(url: string): unknown;
  /** In place of the strongest. */
  method?: Method;
  /** Gives up a pseudonym whose secret is lost or in another app, for a new one. */
  replacePseudonym?: boolean;
  signal?: AbortSignal;
}

export interface Item {
  /** Its guid. */
  id: string;
  title: string;
  link?: string;
  published?: Date;
  /** The whole text where the item is open, else its preview. It is the publisher's HTML, and not sanitised. */
  html: string;
  /** Their URLs are left out, since they may hold a secret. `download` fetches them. */
  enclosures: { type?: string; bytes?: number }[];
  access: ItemAccess;
}

export interface ItemAccess {
  /** What the publisher declares for this moment, windows included. */
  level: 'open' | 'preview' | 'locked' | 'members-only';
  /** Whether this subscriber has it in full. */
  open: boolean;
  /** Why not. `withheld`: the publisher did not give it, although nothing that the reader knows rules it out. */
  reason?: 'no-membership' | 'tier' | 'feature' | 'group' | 'individual' | 'withheld';
  /** The reason in plain words. */
  explanation?: string;
  /** When a window next opens or closes it for this subscriber. */
  changesAt?: Date;
  /** Where to subscribe, on an item that is not open. */
  signupUrl?: string;
}

export interface DownloadOptions {
  /** By default the working directory. It is made if it is missing. */
  folder?: string;
  /** Replace a file of the same name. */
  overwrite?: boolean;
  /** 4 GiB by default. */
  maxBytes?: number;
  /** Milliseconds without a byte after which it gives up. 30 seconds by default. */
  stallTimeout?: number;
  signal?: AbortSignal;
}

export interface Download {
  path: string;
  bytes: number;
  /** The item is not open to the subscriber, and this is the teaser or public version that came with it. */
  isPreview: boolean;
  /** The URL of the cache that it came from, if any did. */
  cache?: string;
  /** The paths of that cache's new announcements, which stand before it in the playlist. */
  announcements?: string[];
  /** How the publisher's own file differs from the digest or length in their feed, in plain words. */
  mismatch?: string;
}
