import { readAtMost } from '@open-membership/core';
import type { Request, Response } from 'express';
import type { z } from 'zod';
import { parseJson } from '../../document/judge.ts';
import { ApiError } from '../errors.ts';
import type { Turns } from '../library/turns.ts';
import { MEGABYTE } from '../settings.ts';
import { callerOf } from './access.ts';
import { judgeBody, type LongLists } from './judge-body.ts';

/** An event takes about this. An empty object takes three in a body, and many times that once it is parsed. */
const BYTES_PER_VALUE = 16;

/** Reads request bodies, whatever their Content-Type says: a file sent as it was saved may have any. */
export class Bodies {
  readonly #uploadBytes: number;
  readonly #turns: Turns;
  /** By listener. A body stays in memory until it is answered. */
  readonly #bytesUnderWay = new Map<string, number>();

  constructor(uploadBytes: number, turns: Turns) {
    this.#turns = turns;
    this.#uploadBytes = uploadBytes;
  }

  /** Only a body with `longLists` may be over a megabyte. */
  async read<Value>(response: Response, shape: z.ZodType<Value>, longLists?: LongLists): Promise<Value> {
    const request: Request = response.req;
    const limit = longLists ? this.#uploadBytes : MEGABYTE;
    const tooLarge = (): ApiError =>
      new ApiError('invalid_request', `The body is over ${limit / MEGABYTE} MB.`, { status: 413 });
    if (Number(request.get('content-length')) > limit) throw tooLarge();
    if ((request.get('content-encoding') ?? 'identity') !== 'identity')
      throw new ApiError('invalid_request', 'Send the body without compression.', { status: 415 });
    let bytes: Buffer;
    try {
      bytes = await readAtMost(this.#chunks(request, response), limit, tooLarge);
    } catch (error) {
      request.resume();
      throw error instanceof ApiError ? error : new ApiError('invalid_request', 'The body was cut off.');
    }
    return this.#turns.take(callerOf(response).listenerId, async () => {
      const mostValues = Math.max(limit, MEGABYTE) / BYTES_PER_VALUE;
      const refuseIfCrowded = (values: number): void => {
        if (values > mostValues)
          throw new ApiError('invalid_request', `The body holds over ${mostValues} JSON values.`, {
            status: 413,
          });
      };
      return judgeBody(shape, parseJson(bytes, refuseIfCrowded), longLists ?? {});
    });
  }

  async *#chunks(request: Request, response: Response): AsyncIterable<Buffer> {
    const { listenerId } = callerOf(response);
    let own = 0;
    response.once('close', () => this.#count(listenerId, -own));
    // The connection must outlive a refusal, or the client would never read it.
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      if (response.closed) throw new Error('The client has hung up.');
      own += chunk.length;
      if (this.#count(listenerId, chunk.length) > 2 * Math.max(this.#uploadBytes, MEGABYTE)) {
        throw new ApiError('rate_limited', 'Other uploads of this listener are under way. Wait for them.', {
          retryAfter: 5,
        });
      }
      yield chunk;
    }
  }

  #count(listenerId: string, bytes: number): number {
    const sum = (this.#bytesUnderWay.get(listenerId) ?? 0) + bytes;
    if (sum === 0) this.#bytesUnderWay.delete(listenerId);
    else this.#bytesUnderWay.set(listenerId, sum);
    return sum;
  }
}
