import { type Host, Refusal } from '@open-membership/core';
import type { Credentials } from '@open-membership/credentials';
import type { VerifiableCredentials } from '@open-membership/credentials/vc';
import type { Outbox } from '@open-membership/mail';
import type { Billing } from '@open-membership/payments';

/** What every operation on an account works with. */
export interface Accounts extends Billing {
  credentials: Credentials;
  /** Absent where `vc-presentation` is off, and in a command beside the server. */
  vc?: VerifiableCredentials;
  /** The site whose members are ours too. */
  host?: Host;
  /** Changes with the key that the host's subscriptions are read with. */
  stripeKeyDigest?: string;
}

export function outboxOf({ outbox }: Accounts): Outbox {
  if (outbox) return outbox;
  throw new Refusal('mail_unavailable', 'This publication sends no mail. Please contact the publisher.');
}
