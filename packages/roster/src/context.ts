import type { Accounts } from '@open-membership/accounts';

/** What every operation of the publisher's works with. */
export interface Roster extends Accounts {
  /** The addresses that may open the dashboard, in lower case. */
  owners: string[];
  sourceIds: string[];
}
