import { z } from 'zod';
import { markup } from './fields.ts';
import { listAll, listByIds } from './listing.ts';
import { type RestApi, unlessShut } from './rest-api.ts';

export const MEDIA_ROUTE = '/wp/v2/media';
export const AUDIO_UPLOADS = { media_type: 'audio' };

/** An audio file in the media library. */
export interface Upload {
  id: number;
  url: string;
  type: string;
  /** The post that it is attached to. */
  postId?: number;
  bytes?: number;
  seconds?: number;
}

const measure = z.coerce.number().positive().transform(Math.round).optional().catch(undefined);
const uploadRow = z.object({
  id: z.number(),
  // False where the library has lost track of the file.
  source_url: markup.catch(''),
  mime_type: z.string(),
  post: z.number().nullable(),
  media_details: z.object({ filesize: measure, length: measure }).catch({}),
});

// WordPress hides from everyone a file whose post is of a type that REST does not show.
const LIBRARY = { route: MEDIA_ROUTE, mayHideRows: true };

export async function readUploads(api: RestApi): Promise<Upload[]> {
  const query = { ...AUDIO_UPLOADS, _fields: 'id,source_url,mime_type,post,media_details' };
  const rows = await listAll(api, { ...LIBRARY, query, row: uploadRow });
  return rows
    .filter(({ source_url }) => source_url !== '')
    .map(({ id, source_url, mime_type, post, media_details }) => ({
      id,
      url: source_url,
      type: mime_type,
      postId: post ?? undefined,
      bytes: media_details.filesize,
      seconds: media_details.length,
    }));
}

export function readImages(api: RestApi, ids: number[]): Promise<Map<number, { source_url: string }>> {
  const row = uploadRow.pick({ id: true, source_url: true });
  return listByIds(api, { ...LIBRARY, query: { _fields: 'id,source_url' }, row }, ids);
}

/** Those of these files whose address WordPress tells anyone who asks. */
export async function listedForVisitors(api: RestApi, ids: number[]): Promise<Set<number>> {
  const listing = { ...LIBRARY, query: { _fields: 'id' }, row: uploadRow.pick({ id: true }) };
  return new Set((await unlessShut(listByIds(api.asVisitor(), listing, ids)))?.keys());
}
