import { dropControlCharacters, type Instant } from '@open-membership/core';
import type { Roster } from '../context.ts';
import { DateColumns } from './file/date-columns.ts';
import { eachRecord } from './file/records.ts';
import { Row } from './file/row.ts';
import { addressIn, EMAIL_COLUMNS, findTable, keyOf, type Table } from './file/table.ts';
import { readText } from './file/text.ts';
import { FORMATS, type FormatName, formatOf } from './formats/index.ts';
import type { ImportOptions, Kind, Person } from './model.ts';
import { longestOfEach, People } from './people.ts';
import { BadFile, BadRow, type Problem, quoted } from './problems.ts';
import { TermsOfImport } from './terms.ts';

const MOST_ROWS = 200_000;
const LONGEST_NAME = 200;
const CUSTOMER_COLUMNS = ['stripecustomerid', 'stripeconnectedcustomerid', 'stripecustomer', 'stripeid'];
const NO_CUSTOMERS: readonly string[] = [];

export interface Contents {
  format: FormatName;
  people: Person[];
  /** How many rows there are of each kind. */
  rows: Partial<Record<Kind | 'no_address', number>>;
}

/** Reads and checks the whole file, without the database. Throws BadFile, with every bad row. */
export async function readMembers(
  roster: Roster,
  path: string,
  options: ImportOptions,
  now: Instant,
): Promise<Contents> {
  const table = findTable(await readText(path, options.encoding));
  const format = formatFor(roster, table, options);
  const terms = new TermsOfImport(roster, format, options, now);
  const dates = new DateColumns(options.dates);
  const read = (): ReturnType<typeof readRows> => readRows(table, format, terms, dates, options);
  let { contents, problems } = await read();
  if (dates.settle()) ({ contents, problems } = await read());
  if (problems.length > 0) throw new BadFile(problems);
  return contents;
}

function formatFor({ publication }: Roster, { columns = [] }: Table, options: ImportOptions): FormatName {
  const format = options.format ?? formatOf(columns);
  if (format === 'ghost' && publication.host)
    throw new BadFile(
      "Your Ghost site's members are ours already, so they need no import. To bring in those of another site, import the file into Ghost.",
    );
  return format;
}

async function readRows(
  table: Table,
  format: FormatName,
  terms: TermsOfImport,
  dates: DateColumns,
  { onProgress }: ImportOptions,
): Promise<{ contents: Contents; problems: Problem[] }> {
  const { columns = ['email'] } = table;
  const positions = new Map(columns.map((column) => [column, columns.indexOf(column)]));
  const people = new People();
  const rows: Contents['rows'] = {};
  const problems: Problem[] = [];
  let count = 0;

  const readRow = (cells: string[], line: number): keyof Contents['rows'] => {
    if (cells.slice(columns.length).some((cell) => cell.trim() !== ''))
      throw new BadRow('It has more cells than the header. Put text that holds the separator in quotes.');
    const row = new Row(positions, cells, dates);
    const written = row.text(...EMAIL_COLUMNS);
    // Platforms keep the rows of people who have withheld their address, or asked to be forgotten.
    if (format !== 'plain' && /^$|@deletion-request\.substack\.com$/i.test(written)) return 'no_address';
    const address = addressIn(written);
    if (!address) {
      const hint = table.columns ? '' : ' For more than addresses, add a header such as email,name,tier.';
      throw new BadRow(
        written === '' ? 'It has no address.' : `${quoted(written)} is no email address.${hint}`,
      );
    }
    const customer = customerIn(row);
    const entry = FORMATS[format].read(row, customer !== undefined);
    if (row.badDate) throw row.badDate;
    const { kind, accesses } = terms.of(entry, customer);
    people.add({
      line,
      email: address.email,
      name: nameIn(row) || address.name || undefined,
      since: entry.since,
      memberId: entry.memberId,
      customers: customer ? [customer] : NO_CUSTOMERS,
      accesses: longestOfEach(accesses),
    });
    return kind;
  };

  const onRecord = (cells: string[], line: number): void => {
    // Where files were joined end to end, the header comes again.
    if (cells.length === columns.length && cells.every((cell, index) => keyOf(cell) === columns[index]))
      return;
    for (const row of table.columns
      ? [cells]
      : cells.filter((cell) => cell.trim() !== '').map((cell) => [cell])) {
      if (++count > MOST_ROWS)
        throw new BadFile(
          `The file has over ${MOST_ROWS.toLocaleString('en')} rows. Split it, and import each part.`,
        );
      try {
        const kind = readRow(row, line);
        rows[kind] = (rows[kind] ?? 0) + 1;
      } catch (error) {
        if (!(error instanceof BadRow)) throw error;
        problems.push({ line, message: error.message });
      }
    }
  };
  await eachRecord(table, onRecord, (fraction) => onProgress?.('Reading', fraction));
  return { contents: { format, people: people.all(), rows }, problems };
}

function nameIn(row: Row): string {
  const name =
    row.verbatim('name') ||
    row.verbatim('fullname') ||
    `${row.verbatim('firstname')} ${row.verbatim('lastname')}`;
  if (/\n.*@/.test(name))
    throw new BadRow('Its name runs on into the next rows. A quotation mark is missing.');
  if (name.length > LONGEST_NAME) throw new BadRow(`Its name is longer than ${LONGEST_NAME} characters.`);
  return dropControlCharacters(name).replace(/\s+/g, ' ').trim().normalize();
}

function customerIn(row: Row): string | undefined {
  const customer = row.text(...CUSTOMER_COLUMNS);
  if (customer === '') return undefined;
  if (!/^cus_\w{1,250}$/.test(customer))
    throw new BadRow(`${quoted(customer)} is no Stripe customer. Those start with cus_.`);
  return customer;
}
