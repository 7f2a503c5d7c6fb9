import { isJsonObject } from '@open-membership/core';
import type { z } from 'zod';
import { judge } from '../../document/judge.ts';
import { PortcastError, type Problem } from '../../public/error.ts';

const MOST_PROBLEMS = 100;
/** Every value can be a fault, and a fault takes far more memory than the text that caused it. */
const MOST_VALUES_AT_ONCE = 50_000;

/** By their field, the lists of a body that may be long, with the shape of their items. */
export type LongLists = Record<string, z.ZodType>;

/** As `judge`, but item by item, so that it can give up on a large body that is wrong throughout. */
export function judgeBody<Value>(shape: z.ZodType<Value>, body: unknown, longLists: LongLists): Value {
  if (!isJsonObject(body)) throw new PortcastError([{ path: '', message: 'it is not a JSON object' }]);
  const lists = Object.entries(longLists).filter(([field]) => Array.isArray(body[field]));
  const problems = problemsOf(shape, { ...body, ...Object.fromEntries(lists.map(([field]) => [field, []])) });
  for (const [field, itemShape] of lists) {
    for (const [index, item] of (body[field] as unknown[]).entries()) {
      if (problems.length >= MOST_PROBLEMS) break;
      for (const { path, message } of problemsOf(itemShape, item))
        problems.push({ path: `${field}[${index}]${path && `.${path}`}`, message });
    }
  }
  if (problems.length > 0) throw new PortcastError(problems.slice(0, MOST_PROBLEMS));
  return body as Value;
}

function problemsOf(shape: z.ZodType, value: unknown): Problem[] {
  // Extensions are kept without being judged.
  if (countValues(isJsonObject(value) ? { ...value, extensions: null } : value) > MOST_VALUES_AT_ONCE)
    return [{ path: '', message: `it holds over ${MOST_VALUES_AT_ONCE} values outside its extensions` }];
  try {
    judge(shape, value);
    return [];
  } catch (error) {
    if (error instanceof PortcastError) return error.problems;
    throw error;
  }
}

function countValues(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 1;
  return Object.values(value).reduce((count: number, child) => count + countValues(child), 1);
}
