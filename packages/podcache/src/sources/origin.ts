import { type Answer, OutboundFailure } from '@open-membership/outbound';
import type { Copy } from '../disk/records.ts';

/** The origin no longer gives this to everyone, so what we hold of it must go at once. */
export class Withdrawn extends Error {
  override readonly name = 'Withdrawn';
}

/** A header that was not sent is empty. */
export interface Validators {
  etag: string;
  lastModified: string;
}

const WITHDRAWALS = [401, 402, 403, 410, 451];

export function isWithdrawal(error: unknown): boolean {
  return error instanceof Withdrawn || (error instanceof OutboundFailure && error.kind === 'private_address');
}

export function validatorsOf({ headers }: Answer): Validators {
  return { etag: headers.get('etag') ?? '', lastModified: headers.get('last-modified') ?? '' };
}

export function headersOf(answer: Answer): Copy['headers'] {
  return { contentLength: answer.headers.get('content-length') ?? '', ...validatorsOf(answer) };
}

export function conditionsOf(known: Validators | undefined): Record<string, string> {
  // Alone, since some servers answer 304 when either one matches, and a date is exact only to the second.
  if (known?.etag) return { 'if-none-match': known.etag };
  return known?.lastModified ? { 'if-modified-since': known.lastModified } : {};
}

export function refusalOf({ status }: Answer): Error {
  return new (WITHDRAWALS.includes(status) ? Withdrawn : Error)(`it answered ${status}`);
}
