export { ignoreOutage, nowOrAfterOutage, StoreOutage } from './engines/outages.ts';
export type { DirectoryEntry, EntrySelector } from './groups/directories.ts';
export type { TakenSeat } from './groups/seats.ts';
export { type Inspection, inspectStore } from './inspect.ts';
export { type JobKind, type JobName, jobId, LastingFailure, requestJob } from './jobs/job-kind.ts';
export { NEVER, Worker } from './jobs/worker.ts';
export { limitPerMinute } from './nodes/rate-limit.ts';
export type { Look } from './nodes/schema.ts';
export type { EntryPosition } from './portcast/entries.ts';
export type { Listener, ListenerEntry, ListenerSection, ListenerWebhook } from './portcast/schema.ts';
export type { PinnedCommitment } from './pseudonyms/schema.ts';
export type { AuditedChange } from './queries/audit-log.ts';
export type { NewGrant, NewMember } from './queries/bulk.ts';
export type { Checkout, GiftWishes } from './queries/checkouts.ts';
export type { Gift } from './queries/gifts.ts';
export type { HostLink } from './queries/host-links.ts';
export type { Job } from './queries/jobs.ts';
export type { MemberFacts } from './queries/member-facts.ts';
export { isAccount } from './queries/members.ts';
export {
  type Flag,
  isAtProvider,
  type Membership,
  ownersOfGiven,
  type Reading,
  type Subscription,
} from './queries/memberships.ts';
export type { PageRequest, Position } from './queries/paging.ts';
export type { SoldAs, SoldGroup } from './queries/sold-items.ts';
export { addressKey } from './queries/ties.ts';
export type {
  Connection,
  Device,
  GrantCall,
  Member,
  RefreshToken,
  Session,
  Tie,
  TokenHolder,
} from './schema.ts';
export { hashSecret, newSecret, type Sealer } from './secrets.ts';
export { isPostgresUrl, type Nodes, openStore, type Records, type Store } from './store.ts';
export type { BundleFeed, BundleLink, StatusSlot } from './vc/schema.ts';
export type { SlotFacts, SlotPlace } from './vc/status-slots.ts';
