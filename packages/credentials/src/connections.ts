import { randomUUID } from 'node:crypto';
import { DAY, type Instant } from '@open-membership/core';
import type { Connection, Records } from '@open-membership/store';
import type { Grant, Scope } from './access-tokens.ts';

/** Beyond this, the one that has been idle longest makes room. */
const MOST_CONNECTIONS = 50;

export type NewConnection = Pick<Connection, 'memberId' | 'kind' | 'scope'> & Partial<Connection>;

export async function connect(
  { connections }: Records,
  fields: NewConnection,
  now: Instant,
): Promise<Connection> {
  const blank = { id: randomUUID(), name: null, clientDigest: null, handle: null, signedInAt: null };
  const connection = await connections.create({ ...blank, createdAt: now, ...fields, usedAt: now });
  for (const { id } of (await connections.ofMembers([fields.memberId])).slice(MOST_CONNECTIONS))
    await connections.end(id);
  return connection;
}

export function grantOf({ id, memberId, scope }: Connection, keyThumbprint?: string): Grant {
  return { memberId, scopes: scope.split(' ') as Scope[], connectionId: id, keyThumbprint };
}

/** Once a day is enough for the member's list, and keeps no record of when they read. */
export async function noteUse(
  { connections }: Records,
  { id, usedAt }: Connection,
  now: Instant,
): Promise<void> {
  if (now - usedAt > DAY) await connections.markUsed(id, now);
}
