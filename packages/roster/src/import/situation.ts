import { addressKey, isAccount, type Member, type Membership, type Records } from '@open-membership/store';
import { recipientAmong } from '../find.ts';
import { invitedMark } from './invitation.ts';
import type { Person } from './model.ts';

/** A purchase that we have read at Stripe. */
export interface Subscribed {
  membership: Membership;
  holder: Member;
  /** Its holder has a feed URL or an account, so it stays theirs. */
  isHandedOut: boolean;
}

export interface Customer {
  id: string;
  /** By an earlier import; null if that member has deleted their account. */
  tiedTo: string | null | undefined;
  purchases: Subscribed[];
}

/** What the database holds of one person in the file. */
export interface Situation {
  person: Person;
  key: string;
  /** By an earlier import; null if its owner has deleted their account. */
  tiedTo: string | null | undefined;
  /** Absent if it takes a new member. */
  member: Member | undefined;
  /** Whether the address is to stand for that member from now on. It never does for one who only typed it. */
  isToBeTied: boolean;
  /** Theirs, or their account's. */
  memberships: Membership[];
  /** Of those who only typed this address at a checkout. */
  namesakes: Membership[];
  customers: Customer[];
  isInvited: boolean;
}

/** A few queries for a few hundred people. */
export async function situationsOf(records: Records, people: Person[]): Promise<Situation[]> {
  const { bulk, memberships } = records;
  const keys = people.map(({ email }) => addressKey(email));
  const addresses = await records.knownAddresses.find(keys);
  const customerIds = people.flatMap(({ customers }) => customers);
  const customers = await records.stripeCustomers.find(customerIds);
  const purchases = await memberships.ofCustomers('stripe', customerIds);
  const claimants = await bulk.members(
    'email',
    people.map(({ email }) => email),
  );
  const members = new Map(claimants.map((member) => [member.id, member]));
  const named = [...addresses.values(), ...[...purchases, ...people].map(({ memberId }) => memberId)];
  const unread = named.filter((id): id is string => id != null && !members.has(id));
  for (const member of await bulk.members('id', unread)) members.set(member.id, member);

  const ids = [...members.keys()];
  const buyers = await bulk.buyersAmong(ids);
  const invited = await bulk.marksAmong(ids.map(invitedMark));
  const held = groupBy(
    await memberships.ofMembers([...members.values()].map(ownerOf)),
    ({ memberId }) => memberId,
  );
  const byAddress = groupBy(claimants, ({ email }) => email);
  const byCustomer = groupBy(purchases, ({ customer }) => customer);
  const subscribed = (membership: Membership): Subscribed[] => {
    const holder = members.get(membership.memberId);
    if (!holder) return [];
    return [
      {
        membership,
        holder,
        isHandedOut: isAccount(holder) || holder.tokenHash !== null || buyers.has(holder.id),
      },
    ];
  };

  return people.map((person, index) => {
    const key = keys[index] as string;
    const tiedTo = addresses.get(key);
    const underAddress = byAddress.get(person.email) ?? [];
    const theirs = underAddress.flatMap(({ id }) => held.get(id) ?? []);
    const member =
      underAddress.find(({ id }) => id === person.memberId) ??
      // They may have changed their address since.
      members.get(tiedTo ?? '') ??
      recipientAmong(underAddress, theirs, buyers) ??
      members.get(person.memberId ?? '');
    return {
      person,
      key,
      tiedTo,
      member,
      isToBeTied: tiedTo == null && (!member || isAccount(member) || !buyers.has(member.id)),
      memberships: (member && held.get(ownerOf(member))) ?? [],
      namesakes: theirs.filter(({ memberId }) => memberId !== member?.id),
      customers: person.customers.map((id) => ({
        id,
        tiedTo: customers.get(id),
        purchases: (byCustomer.get(id) ?? []).flatMap(subscribed),
      })),
      isInvited: member !== undefined && invited.has(invitedMark(member.id)),
    };
  });
}

export function ownerOf({ id, accountId }: Member): string {
  return accountId ?? id;
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string | null): Map<string | null, Item[]> {
  const groups = new Map<string | null, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item)) ?? [];
    groups.set(keyOf(item), group);
    group.push(item);
  }
  return groups;
}
