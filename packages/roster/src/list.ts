import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { Member, Membership, PageRequest, Position, Records } from '@open-membership/store';
import type { Roster } from './context.ts';
import { type Standing, standingOf } from './standing.ts';

const MEMBERS_PER_READ = 500;

export interface MemberRecord {
  member: Member;
  /** Newest first. */
  memberships: Membership[];
}

export interface MemberPage {
  members: Standing[];
  /** Of all pages. */
  total: number;
  /** Absent on the last page. */
  next?: Position;
}

/** Newest first. */
export async function listMembers(roster: Roster, page: PageRequest, search?: string): Promise<MemberPage> {
  const members: Standing[] = [];
  let next: Position | undefined;
  for await (const { member, memberships } of eachMember(roster.store, page.after, search, page.limit + 1)) {
    const last = members[page.limit - 1];
    if (last) {
      next = positionOf(last.member);
      break;
    }
    members.push(standingOf(roster, member, memberships, Date.now()));
  }
  return { members, total: await roster.store.memberList.count(search), next };
}

/** Newest first, and read a page at a time, since there may be a million. */
export async function* eachMember(
  records: Records,
  start?: Position,
  search?: string,
  wanted = MEMBERS_PER_READ,
): AsyncGenerator<MemberRecord> {
  const limit = Math.min(wanted, MEMBERS_PER_READ);
  for (let after = start; ; ) {
    const members = await records.memberList.page({ after, limit }, search);
    const held = new Map<string, Membership[]>(members.map(({ id }) => [id, []]));
    for (const membership of await records.memberships.ofMembers([...held.keys()]))
      held.get(membership.memberId)?.push(membership);
    for (const member of members) yield { member, memberships: held.get(member.id) ?? [] };
    const last = members[limit - 1];
    if (!last) return;
    after = positionOf(last);
    // SQLite answers without leaving the event loop, which would keep feeds waiting.
    await letOthersRun();
  }
}

function positionOf({ createdAt, id }: Member): Position {
  return { at: createdAt, id };
}
