import { expect, test } from 'vitest';
import { reportHtml, runChecks } from '../../../packages/conformance/src/index.ts';
import { startOrigin } from '../../support/origin.ts';

const sending = (body) => (_request, response) => response.end(body);
const jsonFeed = (more) => JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', ...more });

function endlessly(_request, response) {
  const more = () => response.write(' '.repeat(1 << 20), (error) => error || more());
  more();
}

test.each([
  ['hangs up', (request) => request.socket.destroy(), /failed/],
  ['never answers', () => {}, /did not answer within/, 100],
  ['never finishes', (_request, response) => response.write('<rss>'), /did not answer within/, 100],
  ['sends without end', endlessly, /answer is over/],
  [
    'redirects in a circle',
    (_request, response) => response.writeHead(302, { location: '/' }).end(),
    /redirects more/,
  ],
  ['sends nothing', sending(''), /not well-formed/],
  ['sends a page', sending('<!DOCTYPE html><p>Hello'), /web page/],
  ['sends bytes', sending(Buffer.from([0x80, 0xff, 0])), /cannot be read as text/],
  ['sends other JSON', sending('[1]'), /not a JSON Feed/],
  ['nests without end', sending('<a>'.repeat(100_000)), /deep/],
  ['defines entities', sending('<!DOCTYPE r [<!ENTITY a "b">]><rss>&a;</rss>'), /undefined entity/],
  ['lists too much', sending(jsonFeed({ _om: { tiers: Array(1_000_001).fill(0) } })), /more than/],
])('a publisher that %s fails one check, and passes none', async (_what, handler, says, requestTime) => {
  const { ok, results } = await runChecks({ feedUrl: (await startOrigin(handler)).url, requestTime });
  expect(ok).toBe(false);
  expect(results.filter(({ status }) => status !== 'skip')).toMatchObject([
    { id: 'parsing.well-formed', status: 'fail', message: expect.stringMatching(says) },
  ]);
});

test('a run that is out of time fails where it stands, and skips the rest', async () => {
  const { results } = await runChecks({ feedUrl: (await startOrigin(() => {})).url, totalTime: 50 });
  expect(results.filter(({ status }) => status !== 'skip')).toMatchObject([
    { status: 'fail', message: expect.stringContaining('0.05 seconds in all') },
  ]);
});

test.each([[null], [7], ['constructor'], [[null, [], {}]], [{ id: {}, price: {}, toString: 1 }]])(
  'with %j for every value, each check still comes to a verdict of its own',
  async (value) => {
    const keys =
      'auth_methods tiers offers bundles bundled_from gifts groups value privacy revocation access windows unlock preview feed_urls endpoints';
    const nonsense = Object.fromEntries(keys.split(' ').map((key) => [key, value]));
    const { url } = await startOrigin((_request, response) =>
      response.end(
        jsonFeed({ ...nonsense, _om: { ...nonsense, provider: url }, items: [value, { _om: nonsense }] }),
      ),
    );
    const report = await runChecks({ feedUrl: url });
    expect(report.ok).toBe(false);
    expect(reportHtml(report)).not.toContain('could not be finished');
  },
);

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFF<rss><channel><title>é</title></channel></rss>')],
  ['UTF-16', Buffer.from('\uFEFF<rss><channel><title>é</title></channel></rss>', 'utf16le')],
  [
    'Latin-1',
    Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<rss><channel>é</channel></rss>', 'latin1'),
  ],
])('a feed in %s is read', async (_name, bytes) => {
  const { url } = await startOrigin(sending(bytes));
  expect(await runChecks({ feedUrl: url, only: ['parsing.well-formed'] })).toMatchObject({ ok: true });
});
