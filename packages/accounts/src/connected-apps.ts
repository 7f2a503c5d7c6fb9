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
  const connection = (await connectedApps(records, accountId)).find(({ id }) => id === connectionId);
  if (!connection) return;
  // Otherwise the app could collect new ones with its session_id.
  if (connection.kind === 'checkout' && connection.handle !== null)
    await records.checkouts.limitCollection(connection.handle, Date.now());
  await records.connections.end(connectionId);
}
