import { formatInstant } from '@open-membership/core';
import { deleteMember } from '@open-membership/payments';
import { isAtProvider, type Member, type Membership, type Records, requestJob } from '@open-membership/store';
import { connectedApps } from './connected-apps.ts';
import type { Accounts } from './context.ts';
import { devicesOf } from './devices/limit.ts';
import { dataOfGroup, dataOfSeat } from './groups/personal-data.ts';
import { hostMemberChanged, isHosted } from './host/context.ts';
import { hostIdsOf } from './host/mirror.ts';
import { gatherPurchases } from './proof.ts';
import { dataOfCommitment } from './pseudonyms/pinning.ts';

const INSTANTS = /^(at|from|until)$|At$/;

/**
 * All that we hold of a member, as JSON. Feed URLs stay out: a file is easily passed on, and they are secrets.
 * `listening` is what their apps have synced.
 */
export async function dataOf(
  { store, publication }: Accounts,
  account: Member,
  listening?: object,
): Promise<string> {
  const memberships = await store.memberships.ofMember(account.id);
  const sessions = await store.sessions.ofMember(account.id);
  const data = {
    publisher: publication.catalog.provider,
    exportedAt: Date.now(),
    account: {
      id: account.id,
      email: account.email,
      name: account.name ?? undefined,
      idOnSite: account.hostId ?? undefined,
      createdAt: account.createdAt,
      provenAt: account.provenAt,
    },
    memberships: await Promise.all(
      memberships.map(async (each) => ({
        ...(await dataOfMembership(store, each)),
        commitment: await dataOfCommitment(store, each.id),
      })),
    ),
    browsers: sessions.map(({ signedInAt, expiresAt }) => ({ signedInAt, expiresAt })),
    apps: (await connectedApps(store, account.id)).map(({ kind, name, scope, createdAt, usedAt }) => ({
      kind,
      name,
      scope,
      createdAt,
      usedAt,
    })),
    devices: (await devicesOf({ store, publication }, account.id)).map(({ name, firstSeen, lastSeen }) => ({
      name,
      firstSeenAt: firstSeen,
      lastSeenAt: lastSeen,
    })),
    credentials: (await store.statusSlots.ofMember(account.id)).map(
      ({ tier, createdAt, expiresAt, revokedAt }) => ({ tier, createdAt, expiresAt, revokedAt }),
    ),
    bundleFeeds: (await store.bundleLinks.ofMembers([account.id])).map(({ publisher, createdAt }) => ({
      publisher,
      createdAt,
    })),
    note: `Amounts are in minor units, such as cents. Nothing is kept of what you read or play${listening ? ', but for what your apps have synced' : ''}.`,
  };
  const readable = (key: string, value: unknown): unknown =>
    typeof value === 'number' && INSTANTS.test(key) ? formatInstant(value) : value;
  // A number that an app has synced is not an instant of ours, whatever its name.
  return `${JSON.stringify({ ...JSON.parse(JSON.stringify(data, readable)), listening }, null, 2)}\n`;
}

/** A gift's payment is its giver's data. */
async function dataOfMembership(records: Records, membership: Membership): Promise<object> {
  const seat = await dataOfSeat(records, membership);
  if (seat) return seat;
  const seats = await dataOfGroup(records, membership);
  const { id, psp, reference, customer, createdAt, subscription, facts } = membership;
  if (!isAtProvider(membership) || !(await records.gifts.byReference(membership.psp, reference)))
    return { id, psp, reference, customer, createdAt, subscription, history: facts, seats };
  const history = facts
    .filter((fact) => fact.kind === 'period')
    .map(({ kind, tier, from, until }) => ({ kind, tier, from, until }));
  return { id, isGift: true, createdAt, history };
}

export async function deleteAccount(accounts: Accounts, account: Member): Promise<void> {
  await gatherPurchases(accounts, account);
  const hostIds = isHosted(accounts) ? await hostIdsOf(accounts, account) : [];
  await deleteMember(accounts, account.id);
  // To take back the tier that we gave them there.
  for (const hostId of hostIds) await requestJob(accounts.store, hostMemberChanged, { hostId });
}
