import type { Fact } from '@open-membership/core';
import { type CompiledQuery, sql } from 'kysely';
import { factsIn } from '../groups/seat-facts.ts';
import type { Database } from '../schema.ts';
import { BatchedLookup } from './batched-lookup.ts';

/** All that a request needs to know of the person who makes it. */
export interface MemberFacts {
  id: string;
  tokenGeneration: number;
  /** The facts of each membership. */
  memberships: Fact[][];
}

type Key = 'members.id' | 'members.tokenHash';
type Row = { line: string };

/** Neither an id nor JSON holds one. */
const SEPARATOR = '\t';
const COLUMNS = [
  'members.id',
  'members.tokenGeneration',
  'memberships.id',
  'memberships.facts',
  'purchase.facts',
  'memberships.seatNumber',
  'memberships.seatFrom',
  'memberships.seatUntil',
];

/** Every feed request comes through here. */
export function factsLookup(database: Database, key: Key): BatchedLookup<MemberFacts> {
  // By the number of keys, since building the SQL costs more than running it.
  const queries: CompiledQuery<Row>[] = [];
  return new BatchedLookup(async (keys) => {
    const query = queries[keys.length] ?? compile(database, key, keys);
    queries[keys.length] = query;
    const found = new Map<string, MemberFacts>();
    for (const { line } of (await database.executeQuery<Row>({ ...query, parameters: keys })).rows)
      addRow(found, line);
    return found;
  });
}

/** Each row comes as one text: handing nine columns from SQLite to JavaScript takes longer than finding them. */
function compile(database: Database, key: Key, keys: string[]): CompiledQuery<Row> {
  const texts = [key, ...COLUMNS].map((column) => sql`coalesce(cast(${sql.ref(column)} as text), '')`);
  return database
    .selectFrom('members')
    .leftJoin('memberships', (join) =>
      join.on(({ or, eb, ref }) =>
        or([
          eb('memberships.memberId', '=', ref('members.id')),
          eb('memberships.buyerId', '=', ref('members.id')),
        ]),
      ),
    )
    .leftJoin('memberships as purchase', 'purchase.id', 'memberships.seatOf')
    .select(sql<string>`concat_ws(${sql.lit(SEPARATOR)}, ${sql.join(texts)})`.as('line'))
    .where(key, 'in', keys)
    .compile();
}

function addRow(found: Map<string, MemberFacts>, line: string): void {
  const [key = '', id = '', generation, membershipId, facts = '', purchaseFacts, number, from, until] =
    line.split(SEPARATOR);
  const member = found.get(key) ?? { id, tokenGeneration: Number(generation), memberships: [] };
  found.set(key, member);
  if (!membershipId) return;
  const [seatNumber, seatFrom, seatUntil] = [numberIn(number), numberIn(from), numberIn(until)];
  member.memberships.push(
    factsIn(membershipId, { facts, purchaseFacts: purchaseFacts || null, seatNumber, seatFrom, seatUntil }),
  );
}

function numberIn(text: string | undefined): number | null {
  return text ? Number(text) : null;
}
