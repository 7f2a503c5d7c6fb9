import type { Connection, Records } from '@open-membership/store';

/** An account, and the members who have joined it. Each has credentials of their own. */
export async function holdersIn({ members }: Pick<Records, 'members'>, accountId: string): Promise<string[]> {
  return [accountId, ...(await members.joinedTo(accountId)).map(({ id }) => id)];
}

/** The last used first. */
export async function connectedApps(records: Records, accountId: string): Promise<Connection[]> {
  return records.connections.ofMembers(await holdersIn(records, accountId));
}

/** Its tokens stop on their next request. */
export async function disconnectApp(
  records: Records,
  accountId: string,
  connectionId: string,
): Promise<void> {
  if ((await connectedApps(records, accountId)).some(({ id }) => id === connectionId))
    await records.connections.end(connectionId);
}
