import { randomInt } from 'node:crypto';
import type { Instant } from '@open-membership/core';
import { type Connection, hashSecret, ignoreOutage, type Records } from '@open-membership/store';
import { connect, noteUse } from './connections.ts';

// For apps that ask for a user name and a password. The password alone says whose it is, and it only reads.

/** Easy to type on a phone, and none looks like another. Twenty-four of them are 108 bits. */
const LETTERS = 'abcdefghjkmnpqrstuvwxyz';
const GROUPS = 6;
const GROUP_LENGTH = 4;

/** Only its hash is kept, so it can be shown just once. */
export async function createAppPassword(
  records: Records,
  memberId: string,
  name: string,
  now: Instant,
): Promise<string> {
  const group = (): string =>
    Array.from({ length: GROUP_LENGTH }, () => LETTERS[randomInt(LETTERS.length)]).join('');
  const password = Array.from({ length: GROUPS }, group).join('-');
  await connect(
    records,
    { memberId, kind: 'password', name, handle: handleOf(password), scope: 'feed' },
    now,
  );
  return password;
}

export async function connectionByPassword(
  records: Records,
  password: string,
  now: Instant,
): Promise<Connection | undefined> {
  const connection = await records.connections.byHandle('password', handleOf(password));
  if (connection) await noteUse(records, connection, now).catch(ignoreOutage);
  return connection;
}

/** A phone may add a capital or a space, and a person may leave out the dashes. */
function handleOf(password: string): string {
  return hashSecret(password.toLowerCase().replace(/[\s-]/g, ''));
}
