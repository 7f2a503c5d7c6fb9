import type { Instant } from '@open-membership/core';
import type { ReaderContext } from '../context.ts';

type Shared<Value> = (context: ReaderContext, key: string, load: () => Promise<Value>) => Promise<Value>;

/** Callers with one key share a result while it is under way, and for `keptFor` milliseconds after. No failure is kept. */
export function sharedPerContext<Value>(keptFor: number): Shared<Value> {
  const byContext = new WeakMap<ReaderContext, Map<string, { result: Promise<Value>; until: Instant }>>();
  return (context, key, load) => {
    const entries = byContext.get(context) ?? new Map();
    byContext.set(context, entries);
    for (const [name, { until }] of entries) if (until <= context.now()) entries.delete(name);
    const known = entries.get(key);
    if (known) return known.result;
    const entry = { result: load(), until: Infinity };
    entries.set(key, entry);
    entry.result.then(
      () => {
        entry.until = context.now() + keptFor;
      },
      () => entries.delete(key),
    );
    return entry.result;
  };
}
