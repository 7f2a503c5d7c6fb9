import { objectionToCaching, SECOND } from '@open-membership/core';
import { MAX_FEED_BYTES, type ReadResult, readFeed } from '@open-membership/feeds';
import { request } from '@open-membership/outbound';
import type { CacheContext } from '../settings.ts';
import { conditionsOf, refusalOf, type Validators, validatorsOf, Withdrawn } from './origin.ts';
import { isMembersUrl } from './private-urls.ts';

const TIME_OUT = 30 * SECOND;

export type Reading = ReadResult & { validators: Validators };

export async function fetchFeed(
  { fetch, closing }: CacheContext,
  url: string,
  known: Validators | undefined,
): Promise<Reading | 'unchanged'> {
  const answer = await request(url, {
    headers: conditionsOf(known),
    checkUrl: ({ href }) => {
      if (isMembersUrl(href)) throw new Withdrawn("it leads to a member's feed");
    },
    timeOut: TIME_OUT,
    signal: closing,
    fetch,
  });
  if (answer.status !== 200) {
    await answer.discard();
    if (answer.status === 304 && known) return 'unchanged';
    throw refusalOf(answer);
  }
  const result = readFeed(await answer.bytes(MAX_FEED_BYTES), {
    url: answer.url.href,
    contentType: answer.headers.get('content-type') ?? undefined,
    keepSpellings: true,
  });
  const objection = objectionToCaching(result.feed);
  if (objection) throw new Withdrawn(objection);
  return { ...result, validators: validatorsOf(answer) };
}
