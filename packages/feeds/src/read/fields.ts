import type { Enclosure, Person } from '@open-membership/core';
import { isEmailAddress } from '../identifiers.ts';
import { readUrl } from './links.ts';
import { quote, type Warn } from './warnings.ts';

// Checks that XML and JSON feeds share.

type Raw<Key extends string> = Partial<Record<Key, string>>;

/** The model is stored as JSON, so an absent field is left out. */
export function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

export function readLanguage(text: string | undefined, warn: Warn): string | undefined {
  if (!text) return undefined;
  const tag = text.replaceAll('_', '-');
  if (/^[a-z]{2,3}(-[a-z\d]{1,8}){0,8}$/i.test(tag)) return tag;
  warn(`the language ${quote(text)} is not a code such as en-GB and was dropped`);
  return undefined;
}

export function readEnclosure(
  raw: Raw<'url' | 'untrimmedUrl' | 'type' | 'length'>,
  base: string | undefined,
  warn: Warn,
): Enclosure[] {
  if (!raw.url) warn('an enclosure has no URL and was dropped');
  const url = readUrl(raw.url, base, warn);
  if (url === undefined) return [];
  const valid = (field: 'type' | 'length', pattern: RegExp): string | undefined => {
    const text = raw[field];
    if (!text || pattern.test(text)) return text || undefined;
    warn(`the enclosure's ${field} ${quote(text)} is invalid and was dropped`);
    return undefined;
  };
  const type = valid('type', /^[\w.+-]+\/[\w.+-]+(\s*;[ -~]*)?$/);
  // RSS demands a length, and 0 is the customary way to say that it is unknown.
  const length = Number(valid('length', /^\d{1,15}$/)) || undefined;
  const spelling = raw.untrimmedUrl ?? raw.url;
  return [withoutUndefined({ url, spelledUrl: spelling === url ? undefined : spelling, type, length })];
}

/** One per URL, as a feed may list the same file in two vocabularies. */
export function distinctEnclosures(enclosures: Enclosure[]): Enclosure[] {
  const byUrl = new Map<string, Enclosure>();
  for (const enclosure of enclosures) byUrl.set(enclosure.url, { ...enclosure, ...byUrl.get(enclosure.url) });
  return [...byUrl.values()];
}

export function readPerson(raw: Raw<keyof Person>, base: string | undefined, warn: Warn): Person[] {
  const email = raw.email && isEmailAddress(raw.email) ? raw.email : undefined;
  if (raw.email && !email) warn(`the email address ${quote(raw.email)} is invalid and was dropped`);
  const url = readUrl(raw.url, base, warn);
  // Atom demands a name, so an address may stand in for it.
  const name = raw.name && raw.name !== email && raw.name !== url ? raw.name : undefined;
  return name || email || url ? [withoutUndefined({ name, email, url })] : [];
}
