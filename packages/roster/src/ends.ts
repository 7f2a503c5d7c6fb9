import { DAY, type Instant, parseInstant, Refusal, SECOND } from '@open-membership/core';

/** The last second of that day, in UTC. */
export function endOfDay(instant: Instant): Instant {
  return (Math.floor(instant / DAY) + 1) * DAY - SECOND;
}

/** An end as the publisher types it. A date alone means the end of that day, and "never" gives Infinity. */
export function parseEnd(typed: string): Instant {
  const text = typed.trim();
  if (text.toLowerCase() === 'never') return Infinity;
  const end = parseInstant(text);
  if (end === undefined)
    throw new Refusal('invalid_request', 'Write the end as year-month-day, such as 2030-12-31.');
  return text.includes(':') ? end : endOfDay(end);
}
