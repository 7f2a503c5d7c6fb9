import type { Check, Verdict } from '../check.ts';
import type { Secrets } from '../http/secrets.ts';
import { type Exchange, masked, type Recording, shortened } from '../http/transcript.ts';

const LONGEST_MESSAGE = 1200;

export interface Outcome {
  check: Check;
  verdict: Verdict;
  recordings: Recording[];
}

export interface Result extends Pick<Check, 'id' | 'category' | 'level' | 'section' | 'title'>, Verdict {
  /** Checks that share a request hold the same object. */
  transcript: Exchange[];
}

/** It holds no secret. */
export interface Report {
  /** No check failed. */
  ok: boolean;
  feedUrl: string;
  checkedAt: Date;
  results: Result[];
}

/** Masking waits for the end of the run, when every secret is known. */
export function reportOf(feedUrl: string, outcomes: Outcome[], secrets: Secrets): Report {
  const distinct = new Set(outcomes.flatMap(({ recordings }) => recordings));
  const exchanges = new Map([...distinct].map((recording) => [recording, masked(recording, secrets)]));
  const results = outcomes.map(({ check: { id, category, level, section, title }, verdict, recordings }) => ({
    id,
    category,
    level,
    section,
    title,
    status: verdict.status,
    message: shortened(secrets.mask(verdict.message.slice(0, 10 * LONGEST_MESSAGE)), LONGEST_MESSAGE),
    transcript: recordings.flatMap((recording) => exchanges.get(recording) ?? []),
  }));
  const ok = results.every(({ status }) => status !== 'fail');
  return { ok, feedUrl: secrets.mask(feedUrl), checkedAt: new Date(), results };
}
