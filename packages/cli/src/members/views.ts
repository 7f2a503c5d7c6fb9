import { LINK_MINUTES } from '@open-membership/accounts';
import { formatInstant } from '@open-membership/core';
import {
  formatPosition,
  historyOf,
  linkToDashboard,
  listChanges,
  listMembers,
  type MemberHistory,
  membersCalled,
  parsePosition,
  type Roster,
  reasonFor,
} from '@open-membership/roster';
import type { Member, Position } from '@open-membership/store';
import { UsageError } from '../failures.ts';
import { day, print, table } from '../print.ts';
import { feedUrlOf, historyAsJson, memberAsJson } from './json.ts';
import { type RosterOptions, withRoster } from './roster.ts';

interface PageOptions extends RosterOptions {
  limit: number;
  after?: string;
}

export function list(options: PageOptions & { search?: string }): Promise<void> {
  return withRoster(options, async (roster) => {
    const page = { limit: options.limit, after: parsePosition(options.after) };
    const { members, total, next } = await listMembers(roster, page, options.search?.trim() || undefined);
    const rows = members.map(({ member, state, tiers }) => [
      member.email ?? '-',
      member.name ?? '',
      state,
      tiers.join(' '),
      day(member.createdAt),
      member.id,
    ]);
    print(options, { members: members.map(memberAsJson), total, next: next ? formatPosition(next) : null }, [
      ...(rows.length > 0 ? table([['ADDRESS', 'NAME', 'STATE', 'TIERS', 'SINCE', 'ID'], ...rows]) : []),
      `${members.length} of ${total} members.${howToGoOn(next)}`,
    ]);
  });
}

export function show(idOrAddress: string, options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster) =>
    printMembers(roster, await membersCalled(roster.store, idOrAddress), options),
  );
}

/** What every command about a member ends with: how they stand now. */
export async function printMembers(roster: Roster, members: Member[], options: RosterOptions): Promise<void> {
  const histories = await Promise.all(members.map((member) => historyOf(roster, member)));
  const json = await Promise.all(histories.map((history) => historyAsJson(roster, history)));
  const texts = await Promise.all(histories.map((history) => describe(roster, history)));
  print(
    options,
    { members: json },
    texts.flatMap((lines, index) => (index === 0 ? lines : ['', ...lines])),
  );
}

async function describe(roster: Roster, { member, state, held, events }: MemberHistory): Promise<string[]> {
  return [
    `${member.email ?? 'No address'}${member.name === null ? '' : ` (${member.name})`}: ${state}`,
    `  Id:    ${member.id}`,
    `  Feed:  ${await feedUrlOf(roster, member)}`,
    ...held.flatMap((each) => [
      `  Membership ${each.membership.id}, of "${each.summary.tier}"`,
      `    ${reasonFor(roster, each)}`,
      ...(each.membership.flags ?? []).map(({ message }) => `    Look at this: ${message}`),
    ]),
    '  History',
    ...events.map(
      ({ at, text, actor }) => `    ${day(at)}  ${text}${actor === undefined ? '' : ` By ${actor}.`}`,
    ),
  ];
}

export function audit(options: PageOptions): Promise<void> {
  return withRoster(options, async ({ store }) => {
    const { changes, next } = await listChanges(store, {
      limit: options.limit,
      after: parsePosition(options.after),
    });
    const json = changes.map(({ at, actor, action, memberId, email, detail }) => ({
      at: formatInstant(at),
      actor,
      action,
      member_id: memberId,
      email,
      detail,
    }));
    print(options, { changes: json, next: next ? formatPosition(next) : null }, [
      ...table(json.map(({ at, actor, email, detail }) => [at, actor, email ?? '-', detail])),
      `${changes.length} changes.${howToGoOn(next)}`,
    ]);
  });
}

export function dashboard(options: RosterOptions): Promise<void> {
  return withRoster(options, async (roster) => {
    const [owner] = roster.owners;
    if (owner === undefined)
      throw new UsageError('The config has no "owners". Add your address there, and restart.');
    const url = await linkToDashboard(roster, owner);
    print(options, { url }, [url, `It works once, for ${LINK_MINUTES} minutes.`]);
  });
}

function howToGoOn(next: Position | undefined): string {
  return next ? ` For more, add --after ${formatPosition(next)}` : '';
}
