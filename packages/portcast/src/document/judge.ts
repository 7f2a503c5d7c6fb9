import { decodeText, EncodingError, measureJson, messageOf } from '@open-membership/core';
import type { z } from 'zod';
import { PortcastError } from '../public/error.ts';
import { writableUrl } from './private-urls.ts';

/** Deeper values would overflow the stack of whatever copies or writes them. */
const DEEPEST = 64;
const MOST_VALUES = 16_000_000;

/** Reads JSON as people save it: UTF-8 or UTF-16, with or without a byte-order mark. `vet` may refuse its number of values. */
export function parseJson(source: Uint8Array | string, vet?: (values: number) => void): unknown {
  const refusal = (message: string): PortcastError => new PortcastError([{ path: '', message }]);
  let value: unknown;
  try {
    const text = decodeText(typeof source === 'string' ? Buffer.from(source) : source);
    const { levels, values } = measureJson(text);
    if (levels > DEEPEST) throw refusal(`it is nested over ${DEEPEST} levels deep`);
    vet?.(values);
    if (values > MOST_VALUES) throw refusal(`it holds over ${MOST_VALUES.toLocaleString('en')} JSON values`);
    value = JSON.parse(text);
  } catch (error) {
    if (!(error instanceof EncodingError || error instanceof SyntaxError)) throw error;
    throw refusal(error instanceof EncodingError ? error.message : `it is not JSON: ${messageOf(error)}`);
  }
  const path = pathOfInfinity(value);
  if (path)
    throw new PortcastError([{ path: spellPath(path), message: 'is a number that is too large to keep' }]);
  return value;
}

/** Gives back the very value if it has the shape, and otherwise throws with the path of each fault. */
export function judge<Value>(shape: z.ZodType<Value>, value: unknown): Value {
  const { error } = shape.safeParse(value, {
    error: (issue) => (issue.input === undefined ? 'is required' : undefined),
  });
  if (!error) return value as Value;
  throw new PortcastError(error.issues.map(({ path, message }) => ({ path: spellPath(path), message })));
}

/** A key of `perFeed` may be a private URL, which no message may show. */
export function spellPath(path: PropertyKey[]): string {
  return path
    .map((step) => (typeof step === 'string' && step.includes('://') ? writableUrl(step) : step))
    .map((step) =>
      typeof step === 'string' && /^\w+$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
    )
    .join('')
    .replace(/^\./, '');
}

/** `JSON.parse` makes it of a number such as 1e999, and it would be written as null. */
function pathOfInfinity(value: unknown): PropertyKey[] | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : [];
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [step, child] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const path = pathOfInfinity(child);
    if (path) return [step, ...path];
  }
  return undefined;
}
