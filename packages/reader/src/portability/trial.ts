import { formatInstant } from '@open-membership/core';
import { type Holding, isBundle, isTokens, nameOf, tokensOf } from '../access/holdings.ts';
import { type Outcome, tryRecord } from '../access/try-record.ts';
import type { ReaderContext } from '../context.ts';
import { ReaderError, type ReaderErrorCode } from '../public/error.ts';
import type { ImportResult } from '../public/portability.ts';
import { discover } from '../publisher/discovery.ts';
import { Refused } from '../publisher/http.ts';
import { isShutOut } from '../reading/shut-out.ts';
import { requireOwnAddresses } from './addresses.ts';

const ENDED: ReaderErrorCode[] = ['revoked', 'not_entitled', 'sign_in_needed'];

export type Verdict =
  | { record: Holding; outcomes: Outcome[]; notes: string[] }
  | { status: ImportResult['status']; message: string };

/** Portability §11: asks the publisher whether a record still holds. A verdict's record may have the only copy of its tokens. */
export async function verify(context: ReaderContext, arriving: Holding): Promise<Verdict> {
  const notes: string[] = [];
  try {
    // A bundle needs its aggregator only where it has tokens to send there.
    if (!isBundle(arriving) || arriving.account) {
      const discovery = await discover(context, nameOf(arriving).issuer, arriving.discovery);
      await requireOwnAddresses(context, arriving, discovery);
      const limit = discovery.sharing_policy.max_devices;
      if (limit)
        notes.push(`The publisher limits devices to ${limit}, and may count this reader as one more.`);
    }
    const { record, outcomes } = await tryRecord(context, dueForRefresh(context, arriving), (access, feed) =>
      isShutOut(access, feed, context.now()),
    );
    const errors = outcomes.flatMap(({ error }) => error ?? []);
    const isRotated = tokensOf(record)?.refresh_token !== tokensOf(arriving)?.refresh_token;
    // The publisher has taken the file's refresh token, so the next one exists nowhere but here.
    const mustKeep = isRotated && !errors.every(({ code }) => ENDED.includes(code));
    if (errors.length === outcomes.length && !mustKeep) return failure(errors);
    notes.push(...errors.map(({ message }) => message));
    return { record, outcomes, notes };
  } catch (error) {
    if (error instanceof ReaderError) return failure([error]);
    // Another reader's key or credential can be malformed in any way, and a library's message may quote it.
    return {
      status: 'failed',
      message: 'Its credential is damaged, or of a kind that this reader cannot use.',
    };
  }
}

/** Portability §4.5 */
function dueForRefresh(context: ReaderContext, holding: Holding): Holding {
  const due = structuredClone(holding);
  if (isTokens(due.credential) && due.credential.refresh_token !== undefined)
    due.credential.expires_at = formatInstant(context.now());
  return due;
}

function failure(errors: ReaderError[]): Verdict {
  const causes = [...new Set(errors.map(({ message }) => message))].join(' ') || 'It names no publisher.';
  if (errors.some(isPassing))
    return { status: 'postponed', message: `${causes} Keep the file, and import it again later.` };
  const isEnded = errors.some(({ code }) => ENDED.includes(code) || code === 'not_found');
  return { status: 'failed', message: isEnded ? `${causes} Sign in or subscribe there again.` : causes };
}

function isPassing(error: ReaderError): boolean {
  if (!(error instanceof Refused)) return error.code === 'unreachable';
  return error.status >= 500 || [408, 429].includes(error.status) || error.reason === 'device_limit_exceeded';
}
