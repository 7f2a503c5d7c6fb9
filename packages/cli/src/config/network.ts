import { isIP } from 'node:net';
import { z } from 'zod';
import { oneOrMore, parsed, text, wholeNumber } from './values.ts';

const MOST_PROXIES = 10;

function isNetwork(input: string): boolean {
  const [, address = '', prefix = '1'] = /^([^/%]+)(?:\/([1-9]\d{0,2}))?$/.exec(input) ?? [];
  const family = isIP(address);
  return family !== 0 && Number(prefix) <= (family === 4 ? 32 : 128);
}

/** With commas, one environment variable can hold several. */
const proxy = parsed<number | string[]>(
  `a number of proxies up to ${MOST_PROXIES}, or their addresses, such as 127.0.0.1 or 10.0.0.0/8`,
  (input) => {
    if (/^\d+$/.test(input)) return Number(input) <= MOST_PROXIES ? Number(input) : undefined;
    const networks = input.split(/[\s,]+/);
    return networks.every(isNetwork) ? networks : undefined;
  },
).meta({ type: ['integer', 'string'] });

const proxies = oneOrMore(proxy)
  .refine(
    (list) => list.length === 1 || list.every(Array.isArray),
    'must be either one number or a list of addresses.',
  )
  .transform((list) => (typeof list[0] === 'number' ? list[0] : (list as string[][]).flat()));

export const networkKeys = {
  listen: z
    .strictObject({
      host: text.default('127.0.0.1').describe('The address to listen on.'),
      port: wholeNumber(1, 65_535)
        .optional()
        .describe('The default is $PORT, else the port in url, else 4000.'),
      proxies: proxies
        .optional()
        .describe(
          'The addresses or networks of your reverse proxies, or how many there are. The default trusts private networks.',
        ),
    })
    .prefault({})
    .describe('Where the server listens, behind your reverse proxy.'),
  metrics: z
    .strictObject({
      host: text.default('127.0.0.1').describe('The address to listen on. There is no password.'),
      port: wholeNumber(0, 65_535).describe(
        'A port of its own, such as 9464. With 0, the log names a free one.',
      ),
    })
    .optional()
    .describe('Where Prometheus can read /metrics. Off unless given.'),
};
