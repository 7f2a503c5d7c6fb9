import { stringify } from 'csv-stringify/sync';
import { audit } from '../audit.ts';
import type { Roster } from '../context.ts';
import { eachMember, type MemberRecord } from '../list.ts';
import { guarded } from './formula-guard.ts';
import { COLUMNS, type ExportRow, rowsOf } from './rows.ts';

const MEMBERS_PER_PIECE = 500;

/** The text of the file, piece by piece. It holds no feed URL: a file is easily passed on. */
export async function* exportMembers(
  roster: Roster,
  actor: string,
  format: 'csv' | 'json',
): AsyncGenerator<string> {
  // First, since an export that is broken off has disclosed addresses too.
  const detail = `Exported ${await roster.store.memberList.count()} members as ${format.toUpperCase()}.`;
  await audit(roster.store, actor, { action: 'export', detail });
  yield* format === 'csv' ? asCsv(pagesOf(roster)) : asJson(pagesOf(roster));
}

async function* asCsv(pages: AsyncIterable<ExportRow[]>): AsyncGenerator<string> {
  yield stringify([COLUMNS]);
  // Some spreadsheets also start a new cell at a semicolon or tab that is not within quotes.
  for await (const rows of pages)
    yield stringify(rows, { columns: COLUMNS, cast: { string: guarded }, quoted_match: /[;\t]/ });
}

async function* asJson(pages: AsyncIterable<ExportRow[]>): AsyncGenerator<string> {
  yield '[';
  let separator = '';
  for await (const rows of pages) {
    yield separator + rows.map((row) => `\n  ${JSON.stringify(row)}`).join();
    separator = ',';
  }
  yield '\n]\n';
}

async function* pagesOf(roster: Roster): AsyncGenerator<ExportRow[]> {
  const now = Date.now();
  const rowsOfPage = async (page: MemberRecord[]): Promise<ExportRow[]> => {
    const ties = await roster.store.stripeCustomers.ofMembers(page.map(({ member }) => member.id));
    const customers = new Map(ties.map(({ key, memberId }) => [memberId, key]));
    return page.flatMap((record) => rowsOf(roster, record, customers.get(record.member.id), now));
  };
  const page: MemberRecord[] = [];
  for await (const record of eachMember(roster.store))
    if (page.push(record) === MEMBERS_PER_PIECE) yield await rowsOfPage(page.splice(0));
  if (page.length > 0) yield await rowsOfPage(page);
}
