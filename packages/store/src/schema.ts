import type { Instant, PspId } from '@open-membership/core';
import type { Kysely } from 'kysely';
import type { GroupTables, SeatColumns } from './groups/schema.ts';
import type { NodeTables } from './nodes/schema.ts';
import type { PortcastTables } from './portcast/schema.ts';
import type { PseudonymTables } from './pseudonyms/schema.ts';
import type { CredentialTables } from './vc/schema.ts';

// The tables as the newest migration leaves them. Columns are snake_case in the database.

export type Database = Kysely<Tables>;

export interface Tables extends GroupTables, CredentialTables, PseudonymTables, PortcastTables, NodeTables {
  members: Member;
  memberships: MembershipRow & SeatColumns;
  checkouts: CheckoutRow;
  gifts: GiftRow;
  grantCalls: GrantCall;
  hostLinks: HostLinkRow;
  knownAddresses: Tie;
  stripeCustomers: Tie;
  lightningInvoices: LightningInvoice;
  marks: { name: string; madeAt: Instant };
  soldItems: {
    psp: PspId;
    itemId: string;
    tier: string;
    groupId: string | null;
    seatsPerUnit: number | null;
  };
  refreshTokens: RefreshToken;
  connections: Connection;
  nonces: { digest: string; expiresAt: Instant };
  devices: Device;
  sessions: Session;
  links: Link;
  ownerSessions: { secretHash: string; email: string; expiresAt: Instant };
  auditLog: AuditEntry;
  jobs: JobRow;
  snapshots: {
    sourceId: string;
    locationDigest: string;
    content: string;
    loadedAt: Instant;
    /** Why the source cannot be read at present. */
    failure: string | null;
    failingSince: Instant | null;
  };
  itemIdentities: {
    sourceId: string;
    /** PostgreSQL cannot index a long guid itself. */
    sourceGuidDigest: string;
    sourceGuid: string;
    guid: string;
    firstSeen: Instant;
  };
  locks: { name: string; processId: number; takenAt: Instant };
}

/** The holder of one feed token. One who has proved their address, or is a member of the host, is an account. */
export interface Member {
  id: string;
  /** In lower case. Until it is proven it is only what somebody typed: it is not unique, and joins nothing. */
  email: string | null;
  provenAt: Instant | null;
  /** Only where the publisher gave one. We ask nobody for theirs. */
  name: string | null;
  /** The account that their memberships have joined. Their own token goes on opening what they bought. */
  accountId: string | null;
  /** Their id on the site whose members are ours. */
  hostId: string | null;
  /** Null until the token is first shown. */
  tokenHash: string | null;
  tokenKeyVersion: number | null;
  tokenGeneration: number;
  createdAt: Instant;
}

export type TokenHolder = Pick<Member, 'id' | 'tokenHash' | 'tokenKeyVersion' | 'tokenGeneration'>;

/** One subscription, purchase or seat. */
export interface MembershipRow {
  id: string;
  memberId: string;
  /** The member who bought it without signing in. What that checkout handed out reaches this membership for good. */
  buyerId: string | null;
  /** `none` where nobody is paid, and `host` where we go by the host's word. */
  psp: PspId | 'none' | 'host';
  /** The provider's id for it. */
  reference: string;
  customer: string | null;
  /** A JSON list of facts, replaced whole by each reading of the provider. */
  facts: string;
  /** JSON. Null where nothing was ever to renew. */
  subscription: string | null;
  /** A JSON list of what the publisher should look at. Null where there is nothing. */
  flags: string | null;
  createdAt: Instant;
  updatedAt: Instant;
}

export interface CheckoutRow {
  id: string;
  /** Of the `session_id`, which only the buyer has. */
  secretHash: string;
  state: 'open' | 'processing' | 'failed' | 'fulfilled' | 'expired';
  psp: PspId;
  offerId: string;
  /** JSON: the provider's name for it. Null for a gift's redemption, which no provider saw. */
  hint: string | null;
  /** How long a payment made once lasts, as a duration. Null for a lifetime or a subscription. */
  term: string | null;
  /** JSON: for whom it is a gift. */
  gift: string | null;
  /** As typed by the buyer, for a provider that does not tell us. */
  email: string | null;
  returnUrl: string | null;
  correlationId: string | null;
  /** The buyer if we knew them, and after payment the member whose credentials it hands out. */
  memberId: string | null;
  /** Null unless the buyer had proved their address. */
  signedInAt: Instant | null;
  membershipId: string | null;
  /** The member's at fulfilment. A token that replaced that one is not this checkout's to show. */
  tokenGeneration: number | null;
  /** Until when it hands out credentials. */
  collectUntil: Instant | null;
  createdAt: Instant;
  expiresAt: Instant;
}

/** A gift that was paid for. Its checkout says what it is and for whom. */
export interface GiftRow {
  checkoutId: string;
  codeHash: string;
  psp: PspId;
  reference: string;
  /** A JSON list of the facts of its purchase, before any term is applied. */
  facts: string;
  redeemedAt: Instant | null;
}

/** A signed call from the publisher's own shop. For that provider, these are the only books. */
export interface GrantCall {
  id: string;
  reference: string;
  checkoutId: string | null;
  body: string;
  receivedAt: Instant;
}

/** What we know of a member of the host. It outlives their account here, so that no listing brings that back. */
export interface HostLinkRow {
  hostId: string;
  /** Of what the host last said of them. */
  digest: string;
  /** A JSON list of the grants that we put there, or were about to. */
  mirrored: string;
}

/** Whom an imported address or Stripe customer stands for. It outlives their account, so that no file brings that back. */
export interface Tie {
  /** The digest of the address, or the customer's id. */
  key: string;
  /** Null once they have deleted their account. */
  memberId: string | null;
}

/** An invoice that we handed out for one item. Its preimage is the buyer's secret, and is never stored. */
export interface LightningInvoice {
  paymentHash: string;
  itemKey: string;
  sats: number;
  createdAt: Instant;
  expiresAt: Instant;
  /** When its preimage was first shown, which is how we know that it was paid. */
  presentedAt: Instant | null;
}

/** An app that may act for a member. Deleting it ends all that the app was given. */
export interface Connection {
  id: string;
  memberId: string;
  kind: 'oauth' | 'checkout' | 'password';
  /** What the app calls itself, or the member calls the password. */
  name: string | null;
  /** Of an OAuth client's id. */
  clientDigest: string | null;
  /** What it is found by: the hash of the password, or the id of the checkout. */
  handle: string | null;
  scope: string;
  /** When the member who allowed it had signed in. Null for a checkout, which reaches only what it bought. */
  signedInAt: Instant | null;
  createdAt: Instant;
  /** To within a day. */
  usedAt: Instant;
}

export interface RefreshToken {
  tokenHash: string;
  /** The id of its connection. */
  family: string;
  memberId: string;
  /** Of the DPoP key that must come with it. */
  keyThumbprint: string | null;
  usedAt: Instant | null;
  expiresAt: Instant;
}

/** Kept only under a sharing policy. */
export interface Device {
  memberId: string;
  /** A digest of what it is recognised by. */
  id: string;
  name: string;
  connectionId: string | null;
  firstSeen: Instant;
  /** To within an hour. */
  lastSeen: Instant;
}

/** A browser that may open the account page. */
export interface Session {
  secretHash: string;
  memberId: string;
  /** Null for a buyer who has proved no address. */
  signedInAt: Instant | null;
  expiresAt: Instant;
}

/** A link that works once. */
export interface Link {
  secretHash: string;
  /** To count how many one address was sent. */
  recipientDigest: string;
  /** Sealed: what it does. Null once it is used. */
  errand: string | null;
  expiresAt: Instant;
}

/** A change that the publisher made. */
export interface AuditEntry {
  id: string;
  at: Instant;
  /** An owner's address, or who was at the terminal. */
  actor: string;
  action: string;
  /** Null where it was about nobody, or they have deleted their account. */
  memberId: string | null;
  /** It outlives the member, so it holds no name or address. */
  detail: string;
}

export interface JobRow {
  /** Asking again for a job that is waiting makes no second one. */
  id: string;
  queue: string;
  kind: string;
  payload: string;
  /** Counts the requests, so that one which arrives while the job runs is not lost. */
  revision: number;
  runAt: Instant;
  failures: number;
  lastError: string | null;
  createdAt: Instant;
}
