import { redact } from '@open-membership/core';
import { type Answer, OutboundFailure, type RequestOptions, request } from '@open-membership/outbound';
import type { z } from 'zod';
import type { ReaderContext } from '../context.ts';
import { ReaderError, type ReaderErrorCode } from '../public/error.ts';
import { hostOf } from './origins.ts';

const LARGEST_JSON = 1024 * 1024;
const LONGEST_ADVICE = 300;

const CODE_BY_REASON = new Map<string | undefined, ReaderErrorCode>([
  ['membership_revoked', 'revoked'],
  ['credential_revoked', 'revoked'],
  ['not_entitled', 'not_entitled'],
  ['credential_expired', 'not_entitled'],
  ['invalid_grant', 'sign_in_needed'],
  ['insufficient_scope', 'sign_in_needed'],
  ['device_limit_exceeded', 'refused'],
]);

/** The server answered with an error. */
export class Refused extends ReaderError {
  readonly status: number;
  /** The `error` of its answer. */
  readonly reason: string | undefined;

  constructor(message: string, status: number, reason: string | undefined) {
    super(CODE_BY_REASON.get(reason) ?? codeOfStatus(status), message);
    this.status = status;
    this.reason = reason;
  }
}

/** The server is down or busy: asking again at once is of no use, and later it may be. */
export function isOutage(error: ReaderError | undefined): boolean {
  return error?.code === 'unreachable' || (error instanceof Refused && error.status === 429);
}

function codeOfStatus(status: number): ReaderErrorCode {
  if (status === 401) return 'sign_in_needed';
  if (status === 404) return 'not_found';
  if (status >= 500) return 'unreachable';
  return status >= 400 ? 'refused' : 'bad_answer';
}

/** For what a request or its body threw. Any other error is given back as it is. */
export function asReaderError(error: unknown, url: string | URL): unknown {
  if (!(error instanceof OutboundFailure)) return error;
  if (error.kind === 'private_address')
    return new ReaderError(
      'refused',
      `${hostOf(url)} was not read: ${error.message}. If you trust the feed, use --allow-private.`,
      { cause: error },
    );
  const code = error.kind === 'too_large' || error.kind === 'bad_url' ? 'bad_answer' : 'unreachable';
  return new ReaderError(code, `${hostOf(url)} could not be read: ${error.message}.`, { cause: error });
}

/** Any status is an answer. */
export function send(
  context: ReaderContext,
  url: string | URL,
  options: RequestOptions = {},
): Promise<Answer> {
  return request(url, { ...options, fetch: context.fetch }).catch((error) => {
    throw asReaderError(error, url);
  });
}

export function bytesOf(answer: Answer, limit: number): Promise<Buffer> {
  return answer.bytes(limit).catch((error) => {
    throw asReaderError(error, answer.url);
  });
}

/** The options that post `json`. */
export function withJson(json: object): RequestOptions {
  return {
    headers: { accept: 'application/json', 'content-type': 'application/json' },
    body: JSON.stringify(json),
  };
}

export async function requestJson<Shape extends z.ZodType>(
  context: ReaderContext,
  url: string | URL,
  shape: Shape,
  options: RequestOptions = {},
): Promise<z.output<Shape>> {
  const headers = { accept: 'application/json', ...options.headers };
  return readJson(await send(context, url, { ...options, headers }), shape);
}

/** Throws `Refused` for an answer that is an error. */
export async function readJson<Shape extends z.ZodType>(
  answer: Answer,
  shape: Shape,
): Promise<z.output<Shape>> {
  if (!answer.ok) throw await refusalOf(answer);
  const json = await jsonIn(answer);
  const read = shape.safeParse(json);
  if (read.success) return read.data;
  const field = read.error.issues[0]?.path.join('.');
  const problem = json === undefined ? 'it is not JSON' : `${field || 'it'} is missing or of the wrong kind`;
  throw new ReaderError('bad_answer', `The answer of ${answer.url.host} cannot be used: ${problem}.`);
}

export async function refusalOf(answer: Answer): Promise<Refused> {
  const { error, error_description } = Object(await jsonIn(answer).catch(() => undefined));
  const reason = typeof error === 'string' ? error : undefined;
  const advice = typeof error_description === 'string' ? error_description : reason;
  const ending = advice ? `: ${fitToShow(advice)}` : '.';
  return new Refused(`${answer.url.host} answered ${answer.status}${ending}`, answer.status, reason);
}

/** Another server's words may quote a secret, or hold a terminal's escape codes. */
export function fitToShow(words: string): string {
  return redact(words.replace(/\p{Cc}+/gu, ' '))
    .replace(/[\w+/=-]{32,}/g, '[token]')
    .slice(0, LONGEST_ADVICE);
}

async function jsonIn(answer: Answer): Promise<unknown> {
  const text = new TextDecoder().decode(await bytesOf(answer, LARGEST_JSON));
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
