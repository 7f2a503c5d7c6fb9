import { RequestError } from '@open-membership/adapter-cms';
import { z } from 'zod';
import { type Answer, type Query, Refused, type RestApi, ROLE_ADVICE } from './rest-api.ts';

/** WordPress refuses to give more. */
const PAGE_SIZE = 100;
/** Each page repeats the end of the one before, which shows whether a deletion has made rows slip through. */
const OVERLAP = 5;
const STEP = PAGE_SIZE - OVERLAP;
const MOST_ATTEMPTS = 3;

interface Row {
  id: number;
}

export interface Listing<Entry extends Row> {
  route: string;
  query: Query;
  row: z.ZodType<Entry>;
  /** WordPress counts the rows that the user may not see, and leaves them out. Unless this is set, that is an error. */
  mayHideRows?: boolean;
}

/** Every row in the order of their ids, or an error: never some of them. */
export async function listAll<Entry extends Row>(api: RestApi, listing: Listing<Entry>): Promise<Entry[]> {
  for (let attempt = 1; attempt <= MOST_ATTEMPTS; attempt++) {
    const rows = await listWithoutGap(api, listing);
    if (rows) return rows;
  }
  throw new RequestError(`${listing.route} kept changing while it was read, or a plugin upsets its paging`);
}

/** Those of these ids that the list has. */
export async function listByIds<Entry extends Row>(
  api: RestApi,
  listing: Listing<Entry>,
  ids: number[],
): Promise<Map<number, Entry>> {
  const distinct = [...new Set(ids)];
  const pageCount = Math.ceil(distinct.length / PAGE_SIZE);
  const found = new Map<number, Entry>();
  for (let page = 1; page <= pageCount; page++) {
    const include = distinct.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).join();
    const { body } = await onPage(page, pageCount, listing.route, readPage(api, listing, { include }));
    for (const row of body) found.set(row.id, row);
  }
  return found;
}

export async function readPage<Entry extends Row>(
  api: RestApi,
  { route, query, row, mayHideRows }: Listing<Entry>,
  choice: Query,
): Promise<Answer<Entry[]> & { total: number }> {
  const { body, total, sentAt } = await api.get(
    route,
    { ...query, ...choice, per_page: PAGE_SIZE },
    z.array(row),
  );
  if (total === undefined) {
    throw new RequestError(`${route} came without its X-WP-Total header; let your proxy pass that on`);
  }
  const expected = Math.min(PAGE_SIZE, total - Number(choice.offset ?? 0));
  if (body.length < expected && !mayHideRows) {
    throw new RequestError(
      `it shows the user only ${body.length} of ${expected} in ${route}; ${ROLE_ADVICE}`,
    );
  }
  return { body, total, sentAt };
}

async function listWithoutGap<Entry extends Row>(
  api: RestApi,
  listing: Listing<Entry>,
): Promise<Entry[] | undefined> {
  const rows: Entry[] = [];
  for (let page = 1, pageCount = 1; page <= pageCount; page++) {
    const reading = readPage(api, listing, { orderby: 'id', order: 'asc', offset: (page - 1) * STEP });
    const { body, total } = await onPage(page, pageCount, listing.route, reading);
    const lastId = rows.at(-1)?.id ?? 0;
    const unseen = body.filter(({ id }) => id > lastId);
    const followsOn = unseen.length < body.length && unseen.length > 0;
    if (page > 1 && !followsOn && !listing.mayHideRows) return undefined;
    rows.push(...unseen);
    pageCount = Math.ceil((total - OVERLAP) / STEP);
  }
  return rows;
}

async function onPage<Result>(
  page: number,
  pageCount: number,
  route: string,
  reading: Promise<Result>,
): Promise<Result> {
  try {
    return await reading;
  } catch (error) {
    if (pageCount === 1 || !(error instanceof RequestError)) throw error;
    const message = `on page ${page} of ${pageCount} of ${route}, ${error.message}`;
    throw error instanceof Refused ? new Refused(message, error.status) : new RequestError(message);
  }
}
