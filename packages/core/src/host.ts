import type { IncomingHttpHeaders } from 'node:http';
import type { Price } from './catalog/model.ts';
import type { Instant } from './time.ts';

/**
 * A site that has tiers and members of its own, as Ghost does. Like a Source, it only translates:
 * it reports what the site says, and decides nothing about access. A call that fails throws a SourceError.
 */
export interface Host {
  /** Where readers find the site. */
  readonly url: string;
  catalog(signal?: AbortSignal): Promise<HostCatalog>;
  /** Everyone, a page at a time. */
  members(signal?: AbortSignal): AsyncIterable<HostMember[]>;
  /** Undefined only if the site itself says that it has no such member. */
  member(id: string, signal?: AbortSignal): Promise<HostMember | undefined>;
  memberAt(email: string, signal?: AbortSignal): Promise<HostMember | undefined>;
  /** The site sends them no mail, and signs them up for none. */
  addMember(email: string, grant: HostGrant): Promise<HostMember>;
  /** Makes this the member's only grant. */
  setGrant(member: HostMember, grant: HostGrant): Promise<void>;
  removeGrant(member: HostMember, grant: HostGrant): Promise<void>;
  /** Whom a token from the site's own sign-in stands for. Undefined unless it is fresh and safe to believe. */
  addressOfSession(token: string): Promise<string | undefined>;
  /** Asks the site to tell `url` of changes. Asking again changes nothing. */
  registerWebhooks(url: string, signal?: AbortSignal): Promise<void>;
  readWebhook(request: { headers: IncomingHttpHeaders; query: unknown; body: Buffer }): HostEvent;
}

export interface HostCatalog {
  tiers: HostTier[];
  /** It is connected to Stripe, and links the subscriptions there to its members. */
  takesPayments: boolean;
  /** Its page on which members manage their address and billing. */
  accountUrl: string;
  signupUrl: string;
}

export interface HostTier {
  id: string;
  name: string;
  benefits: string[];
  isFree: boolean;
  /** An archived tier keeps its members, and takes no new ones. */
  isArchived: boolean;
  trialDays?: number;
  /** What the publisher has on offer now. */
  plans: HostPlan[];
}

export interface HostPlan {
  /** Absent from the free tier's. */
  price?: Price;
  /** Where the site itself sells it, if it can. */
  url?: string;
}

export interface HostMember {
  id: string;
  /** In lower case. */
  email: string;
  createdAt: Instant;
  /** Tiers that were given, not paid for. */
  grants: HostGrant[];
  /** Only those that the site counts as paid. */
  subscriptions: HostSubscription[];
}

export interface HostGrant {
  tier: string;
  /** A whole second. Absent for a lifetime. */
  until?: Instant;
}

export interface HostSubscription {
  /** Stripe's id for it. */
  reference: string;
  priceId: string;
  tier: string;
  from: Instant;
  /** Absent while it renews. */
  until?: Instant;
}

/** `obsolete` is a webhook that was registered under a former key, which the site should drop. */
export type HostEvent = { kind: 'member'; id: string } | { kind: 'site' | 'obsolete' | 'forged' };
