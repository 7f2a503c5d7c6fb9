import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '@open-membership/core';
import type { ListenerSection, Records } from '@open-membership/store';
import type { PortcastDocument, Preferences, QueueItem } from '../../public/document.ts';
import type { Change } from './change.ts';
import { checkUnchanged, type Precondition } from './precondition.ts';

export interface Sections {
  queue: QueueItem[];
  preferences: Preferences;
  /** The owner, the extensions, and fields that we do not know. */
  rest: Partial<PortcastDocument>;
}

const EMPTY: Record<keyof Sections, string> = { queue: '[]', preferences: '{}', rest: '{}' };

/** One that was never written is empty, and has the stamp 0. */
export async function readSection<Name extends keyof Sections>(
  { listeners }: Records,
  listenerId: string,
  name: Name,
): Promise<{ value: Sections[Name]; stamp: Instant }> {
  const { body, stamp } = (await listeners.section(listenerId, name)) ?? empty(name);
  return { value: JSON.parse(body), stamp };
}

/** Answers its stamp, which moves only if it has changed. */
export async function saveSection<Name extends keyof Sections>(
  change: Change,
  name: Name,
  value: Sections[Name],
  precondition: Precondition,
): Promise<Instant> {
  const stored = await change.records.listeners.section(change.listener.id, name);
  const before = stored ?? empty(name);
  checkUnchanged(precondition, before.stamp);
  if (isDeepStrictEqual(JSON.parse(before.body), value)) return before.stamp;
  await change.replaceSection(stored, { name, stamp: change.stamp, body: JSON.stringify(value) });
  if (name !== 'rest') change.news.add(name === 'queue' ? 'queue.updated' : 'preferences.updated');
  return change.stamp;
}

function empty(name: keyof Sections): ListenerSection {
  return { name, stamp: 0, body: EMPTY[name] };
}
