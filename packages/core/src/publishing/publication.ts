import type { Access } from '../access/terms.ts';
import type { Catalog } from '../catalog/model.ts';
import type { HostCatalog } from '../host.ts';
import type { Money } from '../money.ts';
import type { CredentialTerms } from '../vc/issuers.ts';

/** What the publisher has decided. Plain data, so that a digest of it can go into an ETag. */
export interface Publication {
  name: string;
  /** How pages and mail write money and dates, as a BCP 47 tag. */
  locale: string;
  catalog: Catalog;
  /** Members can sign in, which takes a mail server. */
  hasSignIn?: boolean;
  /** The site whose tiers and members are ours. Its plans are those that only it can sell. */
  host?: HostCatalog;
  /** Features also come from Stripe's own list of each customer's entitlements. */
  usesStripeEntitlements?: boolean;
  /** What one gated item costs by Lightning, in sats. Absent where none is sold. */
  itemPrice?: Money;
  credentials?: CredentialTerms;
  /** For each tier, the other tiers whose items its members get too. */
  includedTiers: Record<string, string[]>;
  /** The first rule that applies to an item wins. */
  rules: GatingRule[];
  feeds: FeedDefinition[];
  /** For each source of members' versions, the source of the public ones. */
  replacements?: Record<string, string>;
  /** Files whose URLs start with this are in a private bucket, so even open ones are fetched through us. */
  bucketUrl?: string;
  podcast?: PodcastDetails;
  /** What public feeds say to Podcache caches. */
  podcache?: { statesDigests: boolean; preferredCache?: string; forbids: boolean };
}

/** For every feed that has episodes. What is left out comes from the first source's channel. */
export interface PodcastDetails {
  /** Each is a category, and perhaps one below it. */
  categories?: string[][];
  explicit?: boolean;
  type?: 'episodic' | 'serial';
  ownerEmail?: string;
  /** The public feed leaves out the episodes of which it can play nothing. */
  hidesPreviews?: boolean;
}

/** Gives `access` to the items that meet every condition. */
export interface GatingRule {
  source?: string;
  /** Any of these, whatever the letter case. */
  categories?: string[];
  /** The title holds any of these, whatever the letter case. */
  titles?: string[];
  episodeTypes?: string[];
  /** Milliseconds since publication: early access. */
  newerThan?: number;
  /** Milliseconds since publication: the back catalogue. */
  olderThan?: number;
  /** Only this many of the matching items in each source, newest first. */
  newest?: number;
  access: Access;
}

/** What is left out comes from the first source's channel. */
export interface FeedDefinition {
  name: string;
  sources: string[];
  /** Only items in any of these. */
  categories?: string[];
  title?: string;
  /** Plain text. */
  description?: string;
  link?: string;
  language?: string;
  author?: string;
  /** A URL, or `file:///name` for a file that the server is given. */
  image?: string;
}
