import type { Find } from '../objects/find.ts';
import { ONLY_WHEN_EXPANDED } from '../objects/index.ts';
import { ApiError } from './errors.ts';

const MAX_DEPTH = 4;

/** A copy of `reply` with the ids at `paths` replaced by their objects. */
export function expand(reply: object, paths: string[] = [], find: Find = () => undefined): object {
  const tooDeep = paths.find((path) => path.split('.').length > MAX_DEPTH);
  if (tooDeep) {
    throw new ApiError(
      400,
      `You cannot expand more than ${MAX_DEPTH} levels of a property. Property: ${tooDeep}`,
    );
  }
  const steps = paths.map((path) => path.split('.'));
  return expandFields(reply, steps, find);
}

function expandFields(object: object, paths: string[][], find: Find): object {
  for (const [field] of paths) {
    if (field !== undefined && !Object.hasOwn(object, field)) throw cannotExpand(field);
  }
  const withheld = 'object' in object ? ONLY_WHEN_EXPANDED[String(object.object)] : undefined;
  const fields = Object.entries(object).flatMap(([field, value]) => {
    const below = paths.filter(([first]) => first === field).map((path) => path.slice(1));
    return withheld?.includes(field) && below.length === 0
      ? []
      : [[field, expandValue(field, value, below, find)]];
  });
  return Object.fromEntries(fields);
}

function expandValue(field: string, value: unknown, paths: string[][], find: Find): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => expandValue(field, item, paths, find));
  if (typeof value === 'object') return expandFields(value, paths, find);
  if (paths.length === 0) return value;
  const target = typeof value === 'string' && field !== 'id' ? find(value) : undefined;
  if (!target) throw cannotExpand(field);
  return expandFields(target, paths, find);
}

function cannotExpand(field: string): ApiError {
  return new ApiError(400, `This property cannot be expanded (${field}).`);
}
