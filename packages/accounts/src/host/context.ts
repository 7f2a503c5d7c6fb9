import type { Host, HostCatalog, Publication } from '@open-membership/core';
import { type JobName, type Records, requestJob } from '@open-membership/store';
import type { Accounts } from '../context.ts';

/** Accounts where there is a host. */
export interface Hosted extends Accounts {
  host: Host;
  publication: Publication & { host: HostCatalog };
}

export function isHosted(accounts: Accounts): accounts is Hosted {
  return accounts.host !== undefined;
}

export const HOST_QUEUE = 'host';

export const hostMemberChanged: JobName<{ hostId: string }> = {
  name: 'host-member',
  queue: () => HOST_QUEUE,
  key: ({ hostId }) => hostId,
};

export const accountChanged: JobName<{ memberId: string }> = {
  name: 'host-mirror',
  queue: () => HOST_QUEUE,
  key: ({ memberId }) => memberId,
};

/** For when what an account holds may have changed, which the host should hear of. */
export async function tellHostOf(accounts: Accounts, records: Records, memberId: string): Promise<void> {
  if (isHosted(accounts)) await requestJob(records, accountChanged, { memberId });
}

/** Work on one member is done one piece at a time, so an older reading never overwrites a newer one. */
export function withHostMember<Result>(
  { store }: Hosted,
  hostId: string,
  work: () => Promise<Result>,
): Promise<Result> {
  return store.locks.with(`host member ${hostId}`, work);
}
