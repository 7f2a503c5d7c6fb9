const TIME = /^(\d{4}-\d\d-\d\d)T([01]\d|2[0-3]):(\d\d)(?::(\d\d)(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/i;

/** ISO 8601 with an offset, in milliseconds, or NaN. A leap second counts as the end of its minute. */
export function parseTime(text: string): number {
  const [, day, hour, minute, second = '00', fraction = '', offset] = TIME.exec(text) ?? [];
  // Date.parse takes 30 February for a day in March.
  if (day === undefined || new Date(day).toJSON()?.slice(0, 10) !== day) return Number.NaN;
  if (second === '60') return Date.parse(`${day}T${hour}:${minute}:59${offset}`) + 1000;
  return Date.parse(`${day}T${hour}:${minute}:${second}${fraction}${offset}`);
}
