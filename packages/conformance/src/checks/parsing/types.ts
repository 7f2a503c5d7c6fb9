import { wordsOf } from '../../feed/element.ts';
import { parseTime } from '../../feed/time.ts';
import { webUrl } from '../../urls.ts';

/** What an attribute or a text may be. */
export interface Type {
  /** Completes "it must be …". */
  expected: string;
  accepts(text: string): boolean;
}

const matching = (pattern: RegExp, expected: string): Type => ({
  expected,
  accepts: (text) => pattern.test(text),
});

export const oneOf = (...words: string[]): Type => ({
  expected: `one of ${words.join(', ')}`,
  accepts: (text) => words.includes(text),
});

export const listOf = (type: Type): Type => ({
  expected: `a list with spaces between, each ${type.expected}`,
  accepts: (text) => wordsOf(text).length > 0 && wordsOf(text).every(type.accepts),
});

const ISO_DURATION = /^P(?=.)(\d+Y)?(\d+M)?(\d+W)?(\d+D)?(T(?=.)(\d+H)?(\d+M)?(\d+S)?)?$/;

export const TEXT = matching(/\S/, 'some text');
export const ID = matching(/^\S+$/, 'a name without spaces');
export const BOOLEAN = oneOf('true', 'false');
export const COUNT = matching(/^\d+$/, 'a whole number');
export const POSITIVE = matching(/^[1-9]\d*$/, 'a whole number above 0');
export const DECIMAL = matching(/^\d+(\.\d+)?$/, 'a number such as 8 or 8.00');
export const CURRENCY = matching(/^([A-Z]{3}|sats)$/, 'a currency code such as USD');
export const MONEY = matching(
  /^([A-Z]{3}|sats) \d+(\.\d+)?$/,
  'a currency and an amount, such as "USD 8.00"',
);
export const JURISDICTION = matching(/^([A-Z]{2}(-[A-Z\d]{1,3})?|multi)$/, 'a country code or multi');
export const DID = matching(/^did:[a-z\d]+:\S+$/, 'a DID');
export const DURATION = matching(ISO_DURATION, 'an ISO 8601 duration such as P1M');
export const PERIOD: Type = {
  expected: 'monthly, yearly, lifetime or an ISO 8601 duration',
  accepts: (text) => /^(monthly|yearly|lifetime)$/.test(text) || ISO_DURATION.test(text),
};
export const PERCENT: Type = {
  expected: 'a number from 0 to 100',
  accepts: (text) => DECIMAL.accepts(text) && Number(text) <= 100,
};
export const WEB_URL: Type = {
  expected: 'a whole http or https URL',
  accepts: (text) => webUrl(text) !== undefined,
};
export const TIME: Type = {
  expected: 'a time with its offset, such as 2026-06-01T00:00:00Z',
  accepts: (text) => !Number.isNaN(parseTime(text)),
};
