import { DAY, HOUR, type Instant, type SharingPolicy, shortDigest } from '@open-membership/core';
import { type Connection, type Device, ignoreOutage, type Records } from '@open-membership/store';
import { disconnectApp, holdersIn } from '../connected-apps.ts';
import type { Accounts } from '../context.ts';
import { appBehind } from './user-agents.ts';

export const FORGOTTEN_AFTER = 30 * DAY;
/** Also how often a slowed device gets its feed. */
export const NOTED_EVERY = HOUR;
/** So that made-up names cannot fill the database. */
const MOST_REMEMBERED = 50;

type Books = Pick<Accounts, 'store' | 'publication'>;

/** All that a request says of its device. A network address is not among it: phones roam, and services have thousands. */
export interface Sighting {
  memberId: string;
  keyThumbprint?: string;
  connection?: Connection;
  userAgent?: string;
  /** An app plays through the system's player, which has a name of its own. So only a feed request brings in a new name. */
  isOfFeed: boolean;
}

export interface Excess {
  /** With this one. */
  devices: number;
  /** When it was last let in. Absent if that is now. */
  lastLetIn?: Instant;
}

/** Notes a device, and answers only if it is beyond the limit. The first to be seen keep their places. */
export async function admitDevice(
  { devices }: Records,
  policy: SharingPolicy,
  sighting: Sighting,
  now: Instant,
): Promise<Excess | undefined> {
  const { memberId, connection, isOfFeed } = sighting;
  const identity = identityOf(policy, sighting);
  if (!identity) return undefined;
  let known = await devices.seenSince(memberId, now - FORGOTTEN_AFTER);
  const before = known.find(({ id }) => id === identity.id);
  if (!before && !isOfFeed && identity.isByName) return undefined;
  if (!before && known.length >= MOST_REMEMBERED) return { devices: known.length + 1, lastLetIn: now };

  const isDue =
    !before || (now - before.lastSeen >= NOTED_EVERY && (isOfFeed || policy.enforcement !== 'soft'));
  const { id, name } = identity;
  const device = { memberId, id, name, connectionId: connection?.id ?? null, firstSeen: now, lastSeen: now };
  const note = async (): Promise<void> => {
    if (!before) await devices.forgetUnseenSince(now - FORGOTTEN_AFTER, memberId);
    await devices.record(device);
  };
  if (isDue) await note().catch(ignoreOutage);
  if (!before) {
    // Again, since another new device may have come at the same moment.
    known = await devices.seenSince(memberId, now - FORGOTTEN_AFTER);
    // One that a full disk kept us from noting is held to the limit all the same.
    if (!known.some((each) => each.id === id)) known.push(device);
  }
  if (!beyondLimit(policy, known, now).some((each) => each.id === id)) return undefined;
  return { devices: known.length, lastLetIn: isDue ? undefined : before?.lastSeen };
}

export function deviceIdOfKey(keyThumbprint: string): string {
  return shortDigest(`key ${keyThumbprint}`);
}

function identityOf(
  { detection }: SharingPolicy,
  sighting: Sighting,
): { id: string; name: string; isByName?: true } | undefined {
  const { keyThumbprint, connection, userAgent } = sighting;
  const name = connection?.name ?? 'An app';
  if (keyThumbprint !== undefined && detection !== 'client-id')
    return { id: deviceIdOfKey(keyThumbprint), name };
  if (detection === 'dpop-key') return undefined;
  // A password can be typed into any number of apps.
  if (connection && connection.kind !== 'password')
    return { id: shortDigest(`connection ${connection.id}`), name };
  const app = appBehind(userAgent);
  return app === undefined ? undefined : { id: shortDigest(`app ${app}`), name: app, isByName: true };
}

function beyondLimit(
  { maxDevices = Infinity, gracePeriodHours = 0 }: SharingPolicy,
  known: Device[],
  now: Instant,
): Device[] {
  return known
    .slice(maxDevices)
    .filter(({ firstSeen }) => firstSeen <= now - gracePeriodHours * HOUR || gracePeriodHours === 0);
}

/** Each feed URL of an account has a limit of its own. */
export async function devicesOf(
  { store, publication }: Books,
  accountId: string,
): Promise<(Device & { isBeyondLimit: boolean })[]> {
  const policy = publication.catalog.sharingPolicy;
  if (!policy) return [];
  const now = Date.now();
  const lists = await Promise.all(
    (await holdersIn(store, accountId)).map((id) => store.devices.seenSince(id, now - FORGOTTEN_AFTER)),
  );
  return lists.flatMap((known) =>
    known.map((device) => ({ ...device, isBeyondLimit: beyondLimit(policy, known, now).includes(device) })),
  );
}

/** It frees its place. One that asks again is new, and goes to the back; one that had signed in must do so again. */
export async function removeDevice(books: Books, accountId: string, handle: string): Promise<void> {
  const { store } = books;
  const device = (await devicesOf(books, accountId)).find((each) => handleOfDevice(each) === handle);
  if (!device) return;
  const connection =
    device.connectionId === null ? undefined : await store.connections.get(device.connectionId);
  if (connection && connection.kind !== 'password') await disconnectApp(store, accountId, connection.id);
  await store.devices.forget(device);
}

/** Its id is not enough: one app has the same at each of an account's feed URLs. */
export function handleOfDevice({ memberId, id }: Device): string {
  return `${memberId} ${id}`;
}

export async function membersBeyondLimit({
  store,
  publication,
}: Books): Promise<{ memberId: string; count: number }[]> {
  const { maxDevices, gracePeriodHours = 0 } = publication.catalog.sharingPolicy ?? {};
  const now = Date.now();
  return maxDevices === undefined
    ? []
    : store.devices.membersWithMore(maxDevices, now - gracePeriodHours * HOUR, now - FORGOTTEN_AFTER);
}
