import type { Instant } from '@open-membership/core';
import type { DateOrder } from './file/dates.ts';
import type { FormatName } from './formats/index.ts';

/** What a row says of someone. `listed` names a tier and says nothing of payment. */
export type Kind =
  | 'paying'
  | 'trial'
  | 'cancelled'
  | 'gift'
  | 'comp'
  | 'lifetime'
  | 'listed'
  | 'free'
  | 'declined'
  | 'former'
  | 'revoked';

export interface ImportOptions {
  format?: FormatName;
  encoding?: string;
  dates?: DateOrder;
  /** The file's name for a tier, and our id. */
  map?: [theirs: string, ours: string][];
  /** For rows whose tier we do not know. */
  tier?: string;
  /** Infinity for no end. */
  until?: Instant;
  invite?: boolean;
  dryRun?: boolean;
  onProgress?: (step: 'Reading' | 'Comparing' | 'Writing', fraction: number) => void;
}

/** One tier that the file gives someone. */
export interface Access {
  kind: Kind;
  tier: string;
  /** Infinity for no end. */
  until: Instant;
  /** The end is our own choice, so running again must not move it. */
  isProvisional: boolean;
  /** The Stripe customer whose subscription this stands in for. */
  customer: string | undefined;
}

/** All the rows of one address. */
export interface Person {
  line: number;
  email: string;
  name: string | undefined;
  since: Instant | undefined;
  /** Ours, if the file is our own export. */
  memberId: string | undefined;
  customers: readonly string[];
  accesses: readonly Access[];
}
