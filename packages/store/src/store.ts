import { EventEmitter } from 'node:events';
import { type Log, messageOf } from '@open-membership/core';
import { CamelCasePlugin, Kysely, sql } from 'kysely';
import { BundleFeeds } from './bundles/feeds.ts';
import { BundleLinks } from './bundles/links.ts';
import { type Engine, StoreError } from './engines/engine.ts';
import { Directories } from './groups/directories.ts';
import { Seats } from './groups/seats.ts';
import { Locks } from './locks.ts';
import { migrate } from './migrations/migrate.ts';
import { Looks } from './nodes/looks.ts';
import { Tallies } from './nodes/tallies.ts';
import { ListenerEntries } from './portcast/entries.ts';
import { Listeners } from './portcast/listeners.ts';
import { ListenerWebhooks } from './portcast/webhooks.ts';
import { PinnedCommitments } from './pseudonyms/pinned-commitments.ts';
import { AuditLog } from './queries/audit-log.ts';
import { Bulk } from './queries/bulk.ts';
import { Checkouts } from './queries/checkouts.ts';
import { Connections } from './queries/connections.ts';
import { Content } from './queries/content.ts';
import { Devices } from './queries/devices.ts';
import { Gifts } from './queries/gifts.ts';
import { GrantCalls } from './queries/grant-calls.ts';
import { HostLinks } from './queries/host-links.ts';
import { Jobs } from './queries/jobs.ts';
import { LightningInvoices } from './queries/lightning-invoices.ts';
import { Links } from './queries/links.ts';
import { Marks } from './queries/marks.ts';
import { MemberList } from './queries/member-list.ts';
import { Members } from './queries/members.ts';
import { Memberships } from './queries/memberships.ts';
import { Nonces } from './queries/nonces.ts';
import { OwnerSessions } from './queries/owner-sessions.ts';
import { RefreshTokens } from './queries/refresh-tokens.ts';
import { Sessions } from './queries/sessions.ts';
import { SoldItems } from './queries/sold-items.ts';
import { Ties } from './queries/ties.ts';
import type { Database, Tables } from './schema.ts';
import { StatusSlots } from './vc/status-slots.ts';

export interface Records {
  members: Members;
  memberships: Memberships;
  seats: Seats;
  directories: Directories;
  checkouts: Checkouts;
  gifts: Gifts;
  grantCalls: GrantCalls;
  hostLinks: HostLinks;
  lightningInvoices: LightningInvoices;
  marks: Marks;
  soldItems: SoldItems;
  refreshTokens: RefreshTokens;
  connections: Connections;
  nonces: Nonces;
  statusSlots: StatusSlots;
  bundleLinks: BundleLinks;
  bundleFeeds: BundleFeeds;
  devices: Devices;
  sessions: Sessions;
  links: Links;
  auditLog: AuditLog;
  memberList: MemberList;
  ownerSessions: OwnerSessions;
  knownAddresses: Ties;
  stripeCustomers: Ties;
  bulk: Bulk;
  pinnedCommitments: PinnedCommitments;
  listeners: Listeners;
  listenerEntries: ListenerEntries;
  listenerWebhooks: ListenerWebhooks;
  jobs: Jobs;
  content: Content;
}

export interface Nodes {
  looks: Looks;
  tallies: Tallies;
}

export interface Store extends Records {
  /** What servers tell each other. Absent on SQLite, which is for one server. */
  nodes: Nodes | undefined;
  locks: Locks;
  /** Emits a queue's name once this process has stored a job that is due there. */
  dueJobs: EventEmitter;
  /** All or nothing. Use only the records that `work` is given, and wait on nothing else meanwhile. */
  transaction<Result>(work: (records: Records) => Promise<Result>): Promise<Result>;
  /** Throws unless the database answers. */
  ping(): Promise<void>;
  close(): Promise<void>;
}

export function isPostgresUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

/** Opens a PostgreSQL URL or a SQLite file, creating the file if need be, and brings its schema up to date. */
export async function openStore(location: string, log: Log): Promise<Store> {
  try {
    const engine = await engineFor(location);
    const store = await connect(engine, isPostgresUrl(location));
    engine.outages.reportTo(log);
    return store;
  } catch (cause) {
    throw new StoreError(`Cannot open the database ${nameOfDatabase(location)}: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** Without its password. */
export function nameOfDatabase(location: string): string {
  return location.replace(/\/\/.*@/, '//').replace(/\?.*/, '');
}

async function engineFor(location: string): Promise<Engine> {
  if (isPostgresUrl(location)) return (await import('./engines/postgres.ts')).postgresEngine(location);
  return (await import('./engines/sqlite.ts')).sqliteEngine(location);
}

async function connect(engine: Engine, mayHaveNodes: boolean): Promise<Store> {
  const database = new Kysely<Tables>({ dialect: engine.dialect, plugins: [new CamelCasePlugin()] });
  const processLocks = engine.processLocks(database);
  const nodes = mayHaveNodes ? { looks: new Looks(database), tallies: new Tallies(database) } : undefined;
  const close = async (): Promise<void> => {
    nodes?.tallies.close();
    await processLocks.close();
    await database.destroy();
  };
  try {
    await migrate(database);
  } catch (error) {
    await close();
    throw error;
  }
  const dueJobs = new EventEmitter();
  return {
    ...recordsOn(database, (queue) => dueJobs.emit(queue)),
    dueJobs,
    nodes,
    locks: new Locks(processLocks),
    async transaction(work) {
      const queues = new Set<string>();
      const result = await database
        .transaction()
        .execute((transaction) => work(recordsOn(transaction, (queue) => queues.add(queue))));
      for (const queue of queues) dueJobs.emit(queue);
      return result;
    },
    ping: async () => {
      await sql`select 1`.execute(database);
    },
    close,
  };
}

function recordsOn(database: Database, onDueJob: (queue: string) => void): Records {
  return {
    members: new Members(database),
    memberships: new Memberships(database),
    seats: new Seats(database),
    directories: new Directories(database),
    checkouts: new Checkouts(database),
    gifts: new Gifts(database),
    grantCalls: new GrantCalls(database),
    hostLinks: new HostLinks(database),
    lightningInvoices: new LightningInvoices(database),
    marks: new Marks(database),
    soldItems: new SoldItems(database),
    refreshTokens: new RefreshTokens(database),
    connections: new Connections(database),
    nonces: new Nonces(database),
    statusSlots: new StatusSlots(database),
    bundleLinks: new BundleLinks(database),
    bundleFeeds: new BundleFeeds(database),
    devices: new Devices(database),
    sessions: new Sessions(database),
    links: new Links(database),
    auditLog: new AuditLog(database),
    memberList: new MemberList(database),
    ownerSessions: new OwnerSessions(database),
    knownAddresses: new Ties(database, 'knownAddresses'),
    stripeCustomers: new Ties(database, 'stripeCustomers'),
    bulk: new Bulk(database),
    pinnedCommitments: new PinnedCommitments(database),
    listeners: new Listeners(database),
    listenerEntries: new ListenerEntries(database),
    listenerWebhooks: new ListenerWebhooks(database),
    jobs: new Jobs(database, onDueJob),
    content: new Content(database),
  };
}
