import { hasLogin, type Publication } from '@open-membership/core';
import { z } from 'zod';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';
import { flag, webUrl } from './values.ts';

export const podcacheKeys = {
  podcache: z
    .strictObject({
      digests: flag
        .prefault('true')
        .describe('Whether public feeds state the digest and length of open episodes in a folder of posts.'),
      preferred_cache: webUrl.optional().describe('The feed of the cache that you would have apps use.'),
      forbid: flag.prefault('false').describe('Whether public feeds tell caches to keep away.'),
    })
    .optional()
    .describe("What public feeds say to Podcache caches. Members' feeds always forbid them."),
};

export function podcacheTermsOf({ podcache }: Config): Publication['podcache'] {
  return (
    podcache && {
      statesDigests: podcache.digests,
      preferredCache: podcache.preferred_cache,
      forbids: podcache.forbid,
    }
  );
}

export function* checkPodcache({ podcache }: Config): Generator<Problem> {
  if (podcache?.preferred_cache === undefined) return;
  const path = ['podcache', 'preferred_cache'];
  if (podcache.forbid) yield { path, message: 'cannot go with forbid, which bars every cache. Remove one.' };
  if (hasLogin(podcache.preferred_cache))
    yield { path, message: 'must hold no password, since the public feed shows it.' };
}
