import { DAY, HOUR, isEmailAddress, MINUTE, type Money, parseMoney, SECOND } from '@open-membership/core';
import { z } from 'zod';

// YAML's own guesses are switched off, so that `title: 1984` and `language: no` stay as typed and
// an environment variable can stand for any value. These give each value its type instead.

/** Text that `read` turns into a value. If it gives none, the error says what is expected. */
export function parsed<Value>(
  expected: string,
  read: (text: string) => Value | undefined,
): z.ZodType<Value, string> {
  return z.string().transform((input, context) => {
    const value = read(input.trim());
    if (value === undefined) context.issues.push({ code: 'custom', input, message: `must be ${expected}.` });
    return value as Value;
  });
}

/** The id of a source, and the name of a feed, that is given none. */
export const FIRST_NAME = 'main';

export const text = z.string().trim().min(1);

export const id = z
  .string()
  .regex(/^[A-Za-z0-9][\w-]{0,63}$/, 'must be up to 64 letters, digits, - or _, such as paid-monthly.');

/** The pattern stays out of the JSON Schema, where it would flag a variable that stands for the value. */
export function matching(pattern: RegExp, expected: string): z.ZodType<string, string> {
  return parsed(expected, (input) => (pattern.test(input) ? input : undefined));
}

export function wholeNumber(least: number, most: number): z.ZodType<number, string> {
  return parsed(`a whole number from ${least} to ${most}`, (input) =>
    /^\d+$/.test(input) && Number(input) >= least && Number(input) <= most ? Number(input) : undefined,
  ).meta({ type: ['integer', 'string'] });
}

const BOOLEANS = new Map([
  ...['true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['false', 'no', 'off'].map((word) => [word, false] as const),
]);

export const flag = parsed('true or false', (input) => BOOLEANS.get(input.toLowerCase())).meta({
  type: ['boolean', 'string'],
});

const UNITS: [RegExp, number][] = [
  [/^(s|seconds?)$/, SECOND],
  [/^(min|minutes?)$/, MINUTE],
  [/^(h|hours?)$/, HOUR],
  [/^(d|days?)$/, DAY],
  [/^(w|weeks?)$/, 7 * DAY],
  [/^months?$/, 30 * DAY],
  [/^(y|years?)$/, 365 * DAY],
];

/** In milliseconds. A bare "m" is refused, since it could mean minutes or months. */
export const duration = parsed(
  'a length of time, such as 30 seconds, 5 minutes, 7 days or 6 months',
  (input) => {
    const [, count, name = ''] = /^([1-9]\d{0,3})\s*([a-z]+)$/.exec(input.toLowerCase()) ?? [];
    const unit = UNITS.find(([spelling]) => spelling.test(name))?.[1];
    return unit === undefined ? undefined : Number(count) * unit;
  },
);

export const size = parsed('a size such as 500 MB, 20 GB or 1.5 TiB', (input) => {
  const [, count, prefix = '', binary] =
    /^(\d{1,15}(?:\.\d+)?)\s*(?:([kmgt])(i)?)?b$/.exec(input.toLowerCase()) ?? [];
  const power = ['', 'k', 'm', 'g', 't'].indexOf(prefix);
  return Math.floor(Number(count) * (binary ? 1024 : 1000) ** power) || undefined;
});

export const price = parsed<Money>(
  'a currency and an amount above zero, such as USD 8.00 or JPY 800',
  (input) => {
    const money = parseMoney(input);
    return money && money.amount > 0 && Intl.supportedValuesOf('currency').includes(money.currency)
      ? money
      : undefined;
  },
);

const NAMED_PERIODS = new Map([
  ['monthly', 'P1M'],
  ['yearly', 'P1Y'],
  ['lifetime', 'lifetime'],
]);

/** An ISO duration, or `lifetime`. */
export const period = parsed(
  'monthly, yearly, lifetime, or a duration such as P3M',
  (input) => NAMED_PERIODS.get(input) ?? (/^P[1-9]\d{0,2}[DWMY]$/.test(input) ? input : undefined),
);

export function isWebUrl(input: string): boolean {
  return /^https?:\/\//i.test(input) && URL.canParse(input);
}

export const webUrl = parsed('a URL that starts with https:// or http://', (input) =>
  isWebUrl(input) ? new URL(input).href : undefined,
);

/** Without its final slash. Readers compare it letter by letter, and routes are built on its path. */
export const providerUrl = parsed(
  'a plain URL such as https://members.example.com, with no query or login',
  (input) => {
    const url = isWebUrl(input) ? new URL(input) : undefined;
    const isPlain = url && url.href === url.origin + url.pathname && /^(\/[\w.~-]+)*\/?$/.test(url.pathname);
    return isPlain ? url.href.replace(/\/$/, '') : undefined;
  },
);

export const siteUrl = parsed('a URL such as https://example.com, with no query or login', (input) => {
  const url = isWebUrl(input) ? new URL(input) : undefined;
  return url && url.href === url.origin + url.pathname ? url.href.replace(/\/+$/, '') : undefined;
});

/** One value, or a list of them. */
export function oneOrMore<Value, Input>(one: z.ZodType<Value, Input>): z.ZodType<Value[], Input | Input[]> {
  return z.union([one.transform((value) => [value]), z.array(one).min(1)]);
}

export const percentage = parsed('a percentage such as 21% or 5.5%', (input) => {
  const digits = /^(\d{1,2}(?:[.,]\d{1,2})?)\s*%?$/.exec(input)?.[1];
  return digits === undefined ? undefined : Number(digits.replace(',', '.'));
}).meta({ type: ['number', 'string'] });

export function localeOf(tag: string): string | undefined {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag.replace('_', '-'))[0];
  } catch {
    return undefined;
  }
}

export const locale = parsed('a locale such as en-GB or nl', localeOf);

export const smtpUrl = parsed(
  'a URL such as smtp://user:password@mail.example.com:587, with / ? # and % in the password percent-encoded',
  (input) => {
    const isPlain = /^smtps?:\/\/[^/?#]+\/?$/.test(input) && !/%(?![\da-f]{2})/i.test(input);
    return isPlain && URL.canParse(input) ? input : undefined;
  },
);

export const mailbox = parsed(
  'an address such as hello@example.com, or Name <hello@example.com>',
  (input) => {
    const [, name, address = input] = /^"?([^<>"]*?)"?\s*<(.*)>$/.exec(input) ?? [];
    return /^[^\s@<>,]+@[^\s@<>,]+$/.test(address) ? { name, address } : undefined;
  },
);

/** In lower case. */
export const emailAddress = parsed('an address such as you@example.com', (input) =>
  isEmailAddress(input) ? input.toLowerCase() : undefined,
);
