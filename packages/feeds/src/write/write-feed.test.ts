import { foreignElement, NAMESPACES } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { FEED_FORMATS, writeFeed, writeRssItem } from '../index.ts';
import { feedWith, itemWith, read, rss } from '../testing/samples.ts';

const OLD_PODCAST = 'https://github.com/Podcastindex-org/podcast-namespace/blob/main/docs/1.0.md';
const episode = itemWith({ enclosures: [{ url: 'https://tides.example/ebb.mp3?v=1' }] });
const gated = itemWith({
  om: {
    terms: {
      access: { level: 'locked', tiers: ['a', 'b'], features: ['f'], groups: ['g'], scope: 'either' },
      windows: [{ level: 'open', tiers: [], features: [], groups: [], from: Date.UTC(2026, 0, 2) }],
    },
    unlock: 'https://tides.example/u',
    receipt: ['jwt'],
  },
});
const foreign = (namespace, prefix, name, attributes = []) => ({
  namespace,
  prefix,
  name,
  attributes,
  children: [],
});

describe.each(FEED_FORMATS)('%s', (format) => {
  it('leaves a token in a URL as it is, wherever the URL stands', () => {
    const feedFor = (token) => {
      const url = `https://tides.example/f/${token}/x?a=1&b=2`;
      const item = itemWith({
        summary: `<a href="${url}">x</a>`,
        enclosures: [{ url }],
        om: { unlock: url },
      });
      return writeFeed(feedWith({ self: url }, [item]), format);
    };
    expect(feedFor('Slot0/a').replaceAll('Slot0/a', 'Tok3n/b')).toBe(feedFor('Tok3n/b'));
  });

  it('writes a back catalogue of 7,300 items', () => {
    const items = Array.from({ length: 7300 }, (_, index) => ({ ...episode, guid: `e${index}` }));
    const guids = read(writeFeed(feedWith({}, items), format)).feed.items.map(({ guid }) => guid);
    expect(guids).toEqual(items.map(({ guid }) => guid));
  });
});

describe('RSS 2.0', () => {
  it('fills in what RSS demands, without showing the path of a private feed', () => {
    const xml = writeFeed(feedWith({ self: 'https://tides.example/f/secret' }, [episode]), 'rss');
    expect(xml).toMatch(/^<\?xml version="1.0" encoding="UTF-8"\?>/);
    expect(xml).toContain('<link>https://tides.example</link>\n<description>Tides</description>');
    expect(xml).toContain(
      '<enclosure url="https://tides.example/ebb.mp3?v=1" length="0" type="audio/mpeg"/>',
    );
  });

  it('calls a guid a permalink only when it is the link', () => {
    const link = 'https://tides.example/ebb';
    expect(writeRssItem(itemWith({ guid: link, link }))).toContain('isPermaLink="true"');
    expect(writeRssItem(itemWith({ guid: `${link}?id`, link }))).toContain('isPermaLink="false"');
  });

  it('gives a podcast its artwork as itunes:image, and a blog none', () => {
    const image = 'https://tides.example/a.png';
    expect(writeFeed(feedWith({ image }, [episode]), 'rss')).toContain(`<itunes:image href="${image}"/>`);
    expect(writeFeed(feedWith({ image }), 'rss')).not.toContain('itunes');
  });

  it('keeps both images of a source that has two', () => {
    const { feed } = read(
      rss('<image><url>https://t.example/s.png</url></image><itunes:image href="https://t.example/l.png"/>'),
    );
    const xml = writeFeed(feed, 'rss');
    expect(xml).toContain('<url>https://t.example/s.png</url>');
    expect(xml.match(/<itunes:image[^>]*>/g)).toEqual(['<itunes:image href="https://t.example/l.png"/>']);
  });

  it('writes an item alone, with its namespaces and om as the spec spells it', () => {
    expect(writeRssItem(gated)).toBe(
      `<?xml version="1.0" encoding="UTF-8"?><item xmlns:om="${NAMESPACES.om}"><title>Ebb</title>` +
        '<guid isPermaLink="false">ebb</guid><om:access tier="a b" feature="f" group="g" scope="either">locked</om:access>' +
        '<om:window from="2026-01-02T00:00:00Z">open</om:window>' +
        '<om:unlock href="https://tides.example/u">https://tides.example/u</om:unlock><om:receipt accepts="jwt"/></item>\n',
    );
  });
});

describe('XML', () => {
  it('escapes text that looks escaped already, and drops what XML cannot hold', () => {
    const xml = writeRssItem(
      itemWith({ title: '&nbsp; &#1; ]]>\r\0\uD800', categories: [{ term: 'x', scheme: '"a"\t\n&lt;' }] }),
    );
    expect(xml).toContain('<title>&amp;nbsp; &amp;#1; ]]&gt;&#13;</title>');
    expect(xml).toContain('domain="&quot;a&quot;&#9;&#10;&amp;lt;"');
  });

  it('keeps the order and namespaces of many children, also within many others', () => {
    const many = (child) => Array.from({ length: 70 }, (_, index) => child(index));
    const list = (name, children) => ({ ...foreign('', '', name), children });
    const row = (number) =>
      list(
        'row',
        many((index) => `<!---->${number}.${index}`),
      );
    const xml = writeFeed(
      feedWith({ foreign: [list('both', [list('rows', many(row)), row('last')])] }),
      'atom',
    );
    const rowText = (number) => `<row>${many((index) => `&lt;!----&gt;${number}.${index}`).join('')}</row>`;
    expect(xml).toContain(`<both xmlns=""><rows>${many(rowText).join('')}</rows>${rowText('last')}</both>`);
  });

  it("binds a customary prefix to the source's spelling, and writes both spellings under it", () => {
    const elements = [foreignElement('podcast', 'locked', 'yes'), foreign(OLD_PODCAST, 'pc', 'guid')];
    const xml = writeFeed(feedWith({ foreign: elements }), 'rss');
    expect(xml).toContain(`<rss version="2.0" xmlns:podcast="${OLD_PODCAST}">`);
    expect(xml).toContain('<podcast:locked>yes</podcast:locked>\n<podcast:guid/>');
  });

  it('mends names and namespaces that would not be well-formed', () => {
    const attributes = ['xmlns', 'a b', 'a b'].map((name) => ({
      namespace: '',
      prefix: '',
      name,
      value: 'v',
    }));
    const elements = [foreign('no uri', 'xmlns', '1<:', attributes), foreign('urn:other', 'om', '')];
    const xml = writeRssItem(itemWith({ foreign: elements }));
    expect(xml).toContain('<item xmlns:ns1="urn:open-membership:id:no%20uri" xmlns:ns2="urn:other">');
    expect(xml).toContain('<ns1:_1__ _xmlns="v" a_b="v"/><ns2:_/>');
  });
});

describe('Atom and RSS 1.0', () => {
  const feed = feedWith({ link: 'https://tides.example/' }, [itemWith({ guid: 'ebb 1', summary: 'Low' })]);

  it('give an entry all that Atom demands, with no date from the clock', () => {
    const xml = writeFeed(feed, 'atom');
    expect(xml).toContain('<id>https://tides.example/</id>\n<updated>1970-01-01T00:00:00Z</updated>');
    expect(xml).toContain('<author><name>Tides</name></author>');
    expect(xml).toContain('<id>urn:open-membership:id:ebb%201</id><updated>1970-01-01T00:00:00Z</updated>');
    expect(xml).toContain('<content type="html">Low</content>');
  });

  it('list each RSS 1.0 item under the IRI that it is about', () => {
    const xml = writeFeed(feed, 'rdf');
    expect(xml).toContain('<rdf:li rdf:resource="urn:open-membership:id:ebb%201"/>');
    expect(xml).toContain(
      '<item rdf:about="urn:open-membership:id:ebb%201"><title>Ebb</title><link>https://tides.example/</link>',
    );
  });
});

describe('JSON Feed', () => {
  const written = (item) => JSON.parse(writeFeed(feedWith({}, [item]), 'json')).items[0];

  it('shows a lone summary as the content, and any other as plain text', () => {
    expect(written(itemWith({ summary: '<p>Low</p>' })).content_html).toBe('<p>Low</p>');
    expect(written(itemWith({ summary: '<p>A &amp; B</p>', content: 'All' })).summary).toBe('A & B');
    expect(written(itemWith()).content_text).toBe('');
  });

  it("puts an episode's duration on its attachment", () => {
    const { attachments } = written({
      ...episode,
      foreign: [foreignElement('itunes', 'duration', '1:02:03')],
    });
    expect(attachments).toEqual([
      { url: episode.enclosures[0].url, mime_type: 'audio/mpeg', duration_in_seconds: 3723 },
    ]);
  });

  it('spells om as the mapping does', () => {
    const window = { start: '2026-01-02T00:00:00Z', kind: 'open' };
    expect(written(gated)._om).toEqual({
      ...{ access: 'locked', tier: 'a b', feature: 'f', group: 'g', scope: 'either' },
      ...{ window, windows: [window], unlock: 'https://tides.example/u', receipt: { accepts: ['jwt'] } },
    });
  });

  it('lets no foreign member stand in for one of its own', () => {
    const item = written({ ...gated, foreignJson: { _om: { access: 'open' }, id: 'other', _x: 1 } });
    expect(item).toMatchObject({ id: 'ebb', _om: { access: 'locked' }, _x: 1 });
  });
});
