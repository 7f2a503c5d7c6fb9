import type { Enclosure, EnclosurePodcache } from '@open-membership/core';
import type { RequestOptions } from '@open-membership/outbound';
import type { Access } from '../access/index.ts';
import { ReaderError } from '../public/error.ts';

/** The headers with which the origin would send the file now. Those that it does not send are absent. */
export type Validators = Pick<EnclosurePodcache, 'contentLength' | 'etag' | 'lastModified'>;

const HEADERS = { contentLength: 'Content-Length', etag: 'ETag', lastModified: 'Last-Modified' } as const;

/** An origin may refuse HEAD, or everyone but its preferred cache. It then has no validators. */
export async function validatorsAtOrigin(
  access: Access,
  { url }: Enclosure,
  options: RequestOptions,
): Promise<Validators> {
  try {
    const headers = { 'accept-encoding': 'identity' };
    const answer = await access.request(url, { ...options, method: 'HEAD', headers });
    await answer.discard();
    if (answer.status !== 200) return {};
    return Object.fromEntries(
      Object.entries(HEADERS).flatMap(([field, header]) => {
        const value = answer.headers.get(header);
        return value ? [[field, value]] : [];
      }),
    );
  } catch (error) {
    if (error instanceof ReaderError) return {};
    throw error;
  }
}

/** Throws unless the copy is of the file as it is now. Only the feed's digest makes up for what is left unsaid. */
export function requireFresh(copy: EnclosurePodcache, wanted: Enclosure, origin: Validators): void {
  const { expectMd5, expectLength } = wanted.podcache ?? {};
  // A file that came in chunks had no Content-Length.
  const stated = { ...copy, contentLength: copy.contentLength || copy.length?.toString() };
  if (differ(copy.expectMd5, expectMd5)) throw outOfDate('the feed states another digest');
  if (differ(copy.length?.toString() ?? stated.contentLength, expectLength?.toString()))
    throw outOfDate('the feed states another length');
  for (const field of Object.keys(origin) as (keyof Validators)[]) {
    if (differ(stated[field], origin[field])) throw outOfDate(`the origin sends another ${HEADERS[field]}`);
    if (!stated[field] && !expectMd5) throw inDoubt(`the cache does not state its ${HEADERS[field]}`);
  }
  if (Object.keys(origin).length === 0 && !expectMd5)
    throw inDoubt('the origin says nothing of the file, and the feed states no digest');
}

/** A proxy may make an ETag weak for one client and not for another. */
function differ(one: string | undefined, other: string | undefined): boolean {
  return !!one && !!other && one.replace(/^W\//, '') !== other.replace(/^W\//, '');
}

function outOfDate(sign: string): ReaderError {
  return new ReaderError('bad_answer', `Its copy is out of date: ${sign}.`);
}

function inDoubt(cause: string): ReaderError {
  return new ReaderError('bad_answer', `Its copy may be out of date: ${cause}.`);
}
