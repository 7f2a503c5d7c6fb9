import { type Instant, MINUTE } from '@open-membership/core';
import { z } from 'zod';
import { instant } from './fields.ts';
import { readPage } from './listing.ts';
import { AUDIO_UPLOADS, MEDIA_ROUTE } from './media.ts';
import { PUBLISHED } from './posts.ts';
import type { RestApi } from './rest-api.ts';
import type { PostType } from './site.ts';

/** WordPress times a change to the second, and saves a post in several steps. This also allows for a slow answer. */
const TIME_TO_SETTLE = 2 * MINUTE;

export interface Activity {
  /** Differs after any post or audio file has been saved, published or removed. Absent while that may be under way. */
  mark?: string;
  siteTime: Instant;
}

const row = z.object({ id: z.number(), status: z.string(), date_gmt: instant, modified_gmt: instant });
const _fields = 'id,status,date_gmt,modified_gmt';

/**
 * Takes a few small requests, however many posts there are. A saved post is among the last modified,
 * one that came out on schedule is among the newest, and a removed one changes the total.
 */
export async function readActivity(api: RestApi, types: PostType[], now: Instant): Promise<Activity> {
  const pages = [];
  for (const { route } of types) {
    for (const orderby of ['modified', 'date']) {
      pages.push(await readPage(api, { route, query: { ...PUBLISHED, _fields }, row }, { orderby }));
    }
  }
  const uploads = { route: MEDIA_ROUTE, query: { ...AUDIO_UPLOADS, _fields }, row, mayHideRows: true };
  pages.push(await readPage(api, uploads, { orderby: 'modified' }));

  const siteTime = pages[0]?.sentAt ?? now;
  const rows = pages.flatMap(({ body }) => body);
  if (!rows.every(({ modified_gmt }) => hasSettled(modified_gmt, siteTime))) return { siteTime };
  const datedAhead = rows.filter(({ date_gmt = 0 }) => date_gmt > siteTime).length;
  return { siteTime, mark: JSON.stringify([pages.map(({ total }) => total), rows, datedAhead]) };
}

/** Whether a further change would show in the time of modification. That time can lie ahead, as a post's date can. */
export function hasSettled(modified: Instant | undefined, siteTime: Instant): boolean {
  return modified === undefined || Math.abs(siteTime - modified) > TIME_TO_SETTLE;
}
