import { describe, expect, it } from 'vitest';
import { rss } from '../../support/origin.ts';
import { mockPublisher, newReader, OM, theirFeed, theirItem } from './reading-support.ts';

const html = (markup) => (_request, response) => response.setHeader('content-type', 'text/html').end(markup);
const gated = (url, name) =>
  `<m:access>preview</m:access><m:preview>Teaser</m:preview><m:unlock>${url}/unlock/${name}</m:unlock><m:new>x</m:new>`;
const channel = (url) => `<m:provider>${url}</m:provider><m:signup>${url}/join</m:signup>`;

const FORMATS = {
  rss: (url) => theirFeed(url, theirItem('One', gated(url, 'one'))),
  rdf: (
    url,
  ) => `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/" xmlns:m="${OM}">
    <channel><title>Theirs</title>${channel(url)}</channel><item r:about="One"><title>One</title>${gated(url, 'one')}</item></r:RDF>`,
  atom: (
    url,
  ) => `<feed xmlns="http://www.w3.org/2005/Atom" xmlns:m="${OM}"><title>Theirs</title>${channel(url)}
    <entry><id>One</id><title>One</title>${gated(url, 'one')}</entry></feed>`,
  json: (url) => ({
    version: 'https://jsonfeed.org/version/1.1',
    title: 'Theirs',
    _om: { provider: url, signup: `${url}/join` },
    items: [
      {
        id: 'One',
        content_html: 'Teaser',
        _om: { access: 'preview', preview: 'Teaser', unlock: `${url}/unlock/one` },
      },
    ],
  }),
};

describe('another publisher', () => {
  it.each(Object.keys(FORMATS))(
    'in %s shows the public a preview, and a member what unlock gives',
    async (format) => {
      const { url, requests } = await mockPublisher((url) => ({
        '/feed': FORMATS[format](url),
        '/unlock/one': html('<p>Whole</p>'),
      }));
      const { reader } = newReader();
      await reader.add(`${url}/feed`);
      expect(await reader.read('theirs', 1)).toMatchObject({
        html: 'Teaser',
        access: { open: false, signupUrl: `${url}/join` },
      });
      const member = newReader().reader;
      await member.add(`${url}/feed?token=secret`);
      expect(await member.items('theirs')).toMatchObject([
        { id: 'One', html: '<p>Whole</p>', access: { open: true } },
      ]);
      expect(requests.map((each) => each.url).filter((path) => path.startsWith('/unlock'))).toEqual([
        '/unlock/one?token=secret',
      ]);
    },
  );

  it('may unlock with an item in any form; a refusal or nonsense leaves the preview, and strangers get no token', async () => {
    const stranger = await mockPublisher(() => ({
      '/unlock/away': (_, response) => response.writeHead(401).end(),
    }));
    const answers = {
      item: '<?xml version="1.0"?><item><guid>other</guid><content:encoded>Café</content:encoded></item>',
      entry: '<entry><content type="html">Café</content></entry>',
      feed: rss([
        theirItem('x', '<description>No</description>'),
        theirItem('feed', '<description>Café</description>'),
      ]),
      json: { id: 'json', content_html: 'Café' },
      latin: (_, response) =>
        response.setHeader('content-type', 'text/html; charset=latin1').end('Café', 'latin1'),
      refused: (_, response) => response.writeHead(402).end(),
      away: (_, response) => response.writeHead(302, { location: `${stranger.url}/unlock/away` }).end(),
      page: (_, response) => response.writeHead(302, { location: '/login' }).end(),
      nonsense: { error: 'none' },
    };
    const { url } = await mockPublisher((url) => ({
      '/feed': theirFeed(
        url,
        Object.keys(answers)
          .map((name) => theirItem(name, gated(url, name)))
          .join('') + theirItem('far', gated(stranger.url, 'away')),
      ),
      '/login': html('Sign in'),
      ...Object.fromEntries(Object.entries(answers).map(([name, answer]) => [`/unlock/${name}`, answer])),
    }));
    const { reader, warnings } = newReader();
    await reader.add(`${url}/feed?token=secret`);
    const items = await reader.items('theirs');
    expect(items.map(({ html, access }) => `${html} ${access.open}`)).toEqual([
      ...Array(5).fill('Café true'),
      ...Array(5).fill('Teaser false'),
    ]);
    expect(warnings).toEqual([expect.stringContaining('sent no item')]);
    await expect(reader.read('theirs', 'nonsense')).rejects.toMatchObject({ code: 'bad_answer' });
    expect(stranger.requests.map((each) => each.url)).toEqual(['/unlock/away', '/unlock/away']);
  });

  it('has its windows judged to the millisecond, across a change of clocks and a leap second', async () => {
    const windows = `<description>Whole</description><m:access>locked</m:access>
      <m:window from="2016-10-30T02:30:00+02:00" until="2016-10-30T02:30:00+01:00">open</m:window>
      <m:window from="2016-10-30T00:00:00Z" until="2016-12-31T23:59:60Z">members-only</m:window>
      <m:window from="2016-12-01T00:00:00Z">open</m:window>`;
    const { url } = await mockPublisher((url) => ({ '/feed': theirFeed(url, theirItem('One', windows)) }));
    let now = 0;
    const { reader } = newReader({ now: () => now });
    await reader.add(`${url}/feed`);
    for (const [time, level, change] of [
      ['2016-10-29T00:00:00Z', 'locked', '2016-10-30T00:30:00Z'],
      ['2016-10-30T00:29:59.999Z', 'members-only', '2016-10-30T00:30:00Z'],
      ['2016-10-30T00:30:00Z', 'open', '2016-10-30T01:30:00Z'],
      ['2016-10-30T01:30:00Z', 'members-only', '2017-01-01T00:00:00Z'],
      ['2016-12-31T23:59:59.999Z', 'members-only', '2017-01-01T00:00:00Z'],
      ['2017-01-01T00:00:00Z', 'open', undefined],
    ]) {
      now = Date.parse(time);
      const { access } = await reader.read('theirs', 'One');
      expect(access, time).toMatchObject({
        level,
        open: level === 'open',
        changesAt: change && new Date(change),
      });
    }
  });

  it('reads an ordinary feed, also behind a password', async () => {
    const guard = (request, response) =>
      request.headers.authorization === `Basic ${btoa('me:p@ss')}`
        ? rss([theirItem('One', '<description>Words</description>')])
        : response.writeHead(401).end();
    const { url } = await mockPublisher(() => ({ '/feed': guard }));
    const { reader } = newReader();
    await expect(reader.add(`${url}/feed`)).rejects.toThrow('needs a password');
    await expect(reader.add(`${url}/feed`, { user: 'me', password: 'no' })).rejects.toThrow('Check the user');
    expect(await reader.list()).toEqual([]);
    const { name } = await reader.add(`${url.replace('//', '//me:p%40ss@')}/feed`);
    expect(await reader.items(name)).toMatchObject([{ html: 'Words', access: { open: true } }]);
    expect(await reader.offers(name)).toEqual([]);
    await expect(reader.order(name, 'any')).rejects.toThrow('ordinary feed');
  });

  it('that is down or sends nonsense is named in the list, beside those that work', async () => {
    const { url, routes } = await mockPublisher(() => ({
      '/a': rss([]),
      '/b': rss([]),
      '/c': rss([]),
      '/d': rss([]),
    }));
    const { reader } = newReader();
    for (const path of Object.keys(routes)) await reader.add(url + path);
    routes['/a'] = (request) => void request.socket.destroy();
    routes['/b'] = html('<html><body>Parked</body></html>');
    routes['/c'] = (_, response) => response.writeHead(503).end();
    expect((await reader.list()).map(({ name, error }) => [name, error?.code])).toEqual([
      ['their-show', 'unreachable'],
      ['their-show-2', 'bad_answer'],
      ['their-show-3', 'unreachable'],
      ['their-show-4', undefined],
    ]);
    await expect(reader.add('file:///feed.xml')).rejects.toMatchObject({ code: 'invalid_input' });
    await expect(reader.add(`${url}/d`, { name: 'their-show' })).rejects.toThrow('Another feed');
  });
});
