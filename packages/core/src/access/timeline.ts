import { isDeepStrictEqual } from 'node:util';
import type { Instant } from '../time.ts';
import type { Access, AccessTerms, AccessWindow } from './terms.ts';

function holdsAt({ from = -Infinity, until = Infinity }: AccessWindow, now: Instant): boolean {
  return from <= now && now < until;
}

function withoutBounds({ from: _from, until: _until, ...access }: AccessWindow): Access {
  return access;
}

/** The access that applies at this moment. */
export function accessAt({ access, windows }: AccessTerms, now: Instant): Access {
  const window = windows.find((candidate) => holdsAt(candidate, now));
  return window ? withoutBounds(window) : access;
}

/** Every moment at which the access may change, in order. */
export function boundariesOf({ windows }: AccessTerms): Instant[] {
  const bounds = windows.flatMap(({ from, until }) => [from, until]).filter((bound) => bound !== undefined);
  return [...new Set(bounds)].sort((a, b) => a - b);
}

/** The same terms as windows that follow each other with no gap or overlap, from ever to ever. */
export function timelineOf(terms: AccessTerms): AccessWindow[] {
  const timeline: AccessWindow[] = [{ ...accessAt(terms, -Infinity) }];
  for (const boundary of boundariesOf(terms)) {
    const previous = timeline.at(-1) as AccessWindow;
    const access = accessAt(terms, boundary);
    if (isDeepStrictEqual(withoutBounds(previous), access)) continue;
    previous.until = boundary;
    timeline.push({ ...access, from: boundary });
  }
  return timeline;
}

/** Open at this moment, and with no window that closes it again. */
export function staysOpen(terms: AccessTerms, now: Instant): boolean {
  return timelineOf(terms).every(({ level, until = Infinity }) => level === 'open' || until <= now);
}

/**
 * The terms as a feed states them at this moment. `access` is what holds now, which is all that a
 * reader without windows looks at; windows appear only while a change is still to come.
 */
export function termsToPublish(terms: AccessTerms, now: Instant): AccessTerms {
  const remaining = timelineOf(terms).filter(({ until = Infinity }) => until > now);
  return { access: accessAt(terms, now), windows: remaining.length > 1 ? remaining : [] };
}
