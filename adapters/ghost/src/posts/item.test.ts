import { foreignText, isOpenFileAt, OPEN } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { createGhostSource } from '../index.ts';
import { audioCard, gatedBlock, MARKER, post, tag, videoCard } from '../testing/posts.ts';
import { publish } from '../testing/readers.ts';
import { startStandIn } from '../testing/stand-in.ts';

const PAYING = ['silver', 'gold'];
const MEMBERS = ['free', ...PAYING];
const EVERYONE = ['stranger', ...MEMBERS];
const SECRET = '<p>Secret</p>';
const LONG = `<p>${'Words and more words. '.repeat(60)}</p>`;

/** One post, as it is published. `fields` may be a function of the folder that its files are in. */
async function published(fields, { settings, ...config } = {}) {
  const ghost = await startStandIn();
  Object.assign(ghost.settings, settings);
  ghost.files = { '/a.mp3': Buffer.alloc(10), '/b.m4a': Buffer.alloc(20), '/c.mp4': Buffer.alloc(30) };
  const row = post('Heron', typeof fields === 'function' ? fields(ghost.site.url) : fields);
  ghost.rows.posts = [row];
  const content = await createGhostSource(ghost.site).load({ now: 0 });
  const result = publish(content, config);
  return { ...result, row, content, files: ghost.site.url, itemFor: (tier) => result.itemsFor(tier)[0] };
}

describe("a post's visibility", () => {
  it.each([
    ['public', EVERYONE],
    ['members', MEMBERS],
    ['paid', PAYING],
    ['tiers', ['gold']],
  ])('%s is for %j', async (visibility, readers) => {
    const { whoReads, warnings } = await published({ visibility, html: `<p>Open</p>${MARKER}${SECRET}` });
    expect(whoReads('Secret')).toEqual(readers);
    expect(whoReads('Open')).toEqual(EVERYONE);
    expect(whoReads(MARKER)).toEqual([]);
    expect(warnings).toEqual([]);
  });

  it.each([
    [{ visibility: 'friends' }, 'its visibility "friends" is unknown'],
    [{ visibility: 'tiers', tiers: [] }, 'names none'],
    [{ visibility: 'tiers', tiers: undefined }, 'names none'],
  ])('%j shuts it, with a warning', async (fields, cause) => {
    const { whoReads, warnings } = await published({ ...fields, html: SECRET + LONG });
    expect(whoReads('Secret')).toEqual([]);
    expect(warnings[0]).toContain('"Heron" is shut to everyone');
    expect(warnings[0]).toContain(cause);
  });

  it("outranks the config's rules, which can only gate a public post", async () => {
    const opened = await published({ visibility: 'paid', html: SECRET }, { rules: [{ access: OPEN }] });
    expect(opened.whoReads('Secret')).toEqual(PAYING);
    const access = { ...OPEN, level: 'preview', tiers: ['gold'] };
    const gated = await published({ html: SECRET }, { rules: [{ access }] });
    expect(gated.whoReads('Secret')).toEqual(['gold']);
    expect(gated.warnings).toEqual([expect.stringContaining('NOT PROTECTED')]);
  });

  it.each([
    ['public', MEMBERS],
    ['paid', PAYING],
  ])('%s shows no word to strangers while the site has a password', async (visibility, readers) => {
    const fields = { visibility, html: `${SECRET}${MARKER}${LONG}` };
    const { whoReads, warnings } = await published(fields, { settings: { is_private: true } });
    expect(whoReads('Secret')).toEqual(readers);
    expect(warnings).toEqual([expect.stringContaining('behind a password')]);
  });
});

describe('the preview', () => {
  it.each([
    ['the text above the marker', `<p>Open</p>${MARKER}${SECRET}${MARKER}`, 'Blurb', '<p>Open</p>'],
    ['else the custom excerpt', SECRET, '1 < 2', '1 &lt; 2'],
    ['the custom excerpt, too, under a marker at the top', `<p></p>${MARKER}${SECRET}`, 'Blurb', 'Blurb'],
    [
      'nothing under a marker at the top',
      MARKER + SECRET + LONG,
      null,
      expect.stringMatching(/^This post is for/),
    ],
    ['else the first words', LONG + SECRET, null, expect.stringMatching(/^Words and .{200,270}…$/)],
  ])('is %s', async (_, html, custom_excerpt, expected) => {
    const { itemFor, whoReads } = await published({ visibility: 'paid', html, custom_excerpt });
    expect(itemFor('stranger').summary).toEqual(expected);
    expect(whoReads('Secret')).toEqual(PAYING);
  });
});

describe('a card with a visibility of its own', () => {
  const forPaying = (markup) => gatedBlock(false, 'status:-free', markup);

  it.each([
    ['public', false, 'status:-free', []],
    ['public', false, 'status:free,status:-free', []],
    ['public', true, '', []],
    ['members', false, 'status:-free', []],
    ['members', false, 'status:free,status:-free', MEMBERS],
    ['paid', false, 'status:-free', PAYING],
    ['paid', true, 'status:free', []],
    ['paid', true, 'label:vip', []],
  ])(
    'in a %s post, with nonMember:%s and "%s", reaches %j',
    async (visibility, nonMember, segment, readers) => {
      const card = gatedBlock(nonMember, segment, SECRET);
      for (const html of [`${card}${LONG}`, `${card}<p>Open</p>${MARKER}${LONG}`]) {
        const { whoReads, itemFor } = await published({ visibility, html });
        expect(whoReads('Secret')).toEqual(readers);
        expect(itemFor('gold').content).toContain(LONG);
        expect(whoReads('kg-gated-block')).toEqual([]);
      }
    },
  );

  it.each([
    ['never ends', `<!--kg-gated-block:begin nonMember:false memberSegment:"" -->${SECRET}`],
    ['holds another', forPaying(forPaying('<p>Inner</p>') + SECRET)],
    ['follows a stray end', `<!--kg-gated-block:end-->${forPaying(SECRET)}`],
    ['says nothing of its readers', `<!-- kg-gated-block:begin -->${SECRET}<!--kg-gated-block:end-->`],
  ])('stays hidden if it %s', async (_, card) => {
    const { itemFor } = await published({ html: `<p>Open</p>${card}` });
    expect(itemFor('stranger').content).toBe('<p>Open</p>');
  });

  it('stays out of the preview if it holds the marker', async () => {
    const { whoReads } = await published({
      visibility: 'paid',
      html: `<p>Open</p>${forPaying(SECRET + MARKER)}`,
    });
    expect(whoReads('Secret')).toEqual(PAYING);
  });

  it('takes its audio with it', async () => {
    const { whoReads } = await published((files) => ({ html: forPaying(audioCard(`${files}/a.mp3`)) }));
    expect(whoReads('.mp3')).toEqual([]);
  });
});

describe('audio and video cards', () => {
  const durationOf = ({ foreign }) => foreignText(foreign, 'itunes:duration');
  const isOpenToAll = (edition, { url }) =>
    [...edition.entries.values()].some((entry) =>
      entry.media.some((file) => url.endsWith(`/${file.name}`) && isOpenFileAt(entry, file, 0)),
    );

  it('become enclosures and plain players', async () => {
    const { itemFor, files } = await published((files) => ({
      html: `<p>A</p>${audioCard(`${files}/a.mp3`)}<p>B</p>${videoCard(`${files}/c.mp4`)}<p>C</p>`,
    }));
    const item = itemFor('stranger');
    expect(item.enclosures).toEqual([
      { url: `${files}/a.mp3`, type: 'audio/mpeg', length: 10 },
      { url: `${files}/c.mp4`, type: 'video/mp4', length: 30 },
    ]);
    expect(durationOf(item)).toBe('61');
    expect(item.content).toBe(
      `<p>A</p><figure><audio controls preload="none" src="${files}/a.mp3"></audio><figcaption>Dawn &amp; dusk</figcaption></figure>` +
        `<p>B</p><figure><video controls preload="none" src="${files}/c.mp4"></video><figcaption>The <b>ford</b></figcaption></figure><p>C</p>`,
    );
  });

  it.each([
    ['a video', (files) => videoCard(`${files}/c.mp4`), ['video/mp4'], '4503'],
    ['audio in an MP4 file', (files) => audioCard(`${files}/c.mp4`), ['audio/mp4'], '61'],
    [
      'a missing file of no known length',
      (files) => audioCard(`${files}/gone`, 'NaN'),
      ['audio/mpeg'],
      undefined,
    ],
    ['the same file twice', (files) => audioCard(`${files}/b.m4a`).repeat(2), ['audio/mp4'], '61'],
    ['a silent loop', (files) => videoCard(`${files}/c.mp4`, 'loop autoplay muted'), [], undefined],
    ['a local file', () => audioCard('file:///a.mp3'), [], undefined],
  ])('tell the type and duration of %s', async (_, card, types, duration) => {
    const item = (await published((files) => ({ html: card(files) }))).itemFor('stranger');
    expect(item.enclosures.map(({ type }) => type)).toEqual(types);
    expect(durationOf(item)).toBe(duration);
  });

  it('are for members, at our address, in a gated post that has no marker', async () => {
    const { whoReads, itemFor } = await published((files) => ({
      visibility: 'paid',
      html: audioCard(`${files}/a.mp3`) + LONG,
    }));
    expect(itemFor('free').enclosures).toEqual([]);
    expect(itemFor('gold').enclosures).toMatchObject([
      { url: expect.stringContaining('TOKEN/'), length: 10 },
    ]);
    expect(whoReads('/a.mp3')).toEqual([]);
  });

  it('above the marker are the teaser for those below it', async () => {
    const { itemFor, whoReads, files, warnings } = await published((files) => ({
      visibility: 'paid',
      html: `<p>Open</p>${audioCard(`${files}/a.mp3`, 30)}${MARKER}${audioCard(`${files}/b.m4a`, 900)}`,
    }));
    expect(itemFor('stranger').summary).toBe('<p>Open</p>');
    expect(itemFor('stranger').enclosures).toEqual([
      { url: `${files}/a.mp3`, type: 'audio/mpeg', length: 10 },
    ]);
    expect(itemFor('gold').enclosures).toMatchObject([{ type: 'audio/mp4', length: 20 }]);
    expect(['stranger', 'gold'].map(itemFor).map(durationOf)).toEqual(['30', '900']);
    expect(whoReads('/b.m4a')).toEqual([]);
    expect(warnings).toEqual([]);
  });

  it('above the marker are for everyone where only text is below it', async () => {
    const { itemFor, whoReads, edition, warnings } = await published((files) => ({
      visibility: 'paid',
      html: `${audioCard(`${files}/a.mp3`)}${MARKER}${SECRET}`,
    }));
    for (const reader of EVERYONE) expect(itemFor(reader).enclosures).toMatchObject([{ length: 10 }]);
    expect(isOpenToAll(edition, itemFor('stranger').enclosures[0])).toBe(true);
    expect(whoReads('Secret')).toEqual(PAYING);
    expect(warnings).toEqual([]);
  });
});

describe('tags and authors', () => {
  const tags = [tag('Wading Birds', 'waders'), tag('#Sponsor X', 'hash-sponsor-x')];

  it.each([
    ['wading birds', 1],
    ['waders', 1],
    ['#Sponsor X', 1],
    ['hash-sponsor-x', 1],
    ['moss', 0],
  ])('a feed cut by "%s" has %i posts', async (category, count) => {
    const { itemsFor } = await published({ tags }, { categories: [category] });
    expect(itemsFor('stranger')).toHaveLength(count);
  });

  it("are published without internal tags or addresses, under Ghost's own guid", async () => {
    const { itemFor, whoReads, row } = await published({ tags });
    const expected = { guid: row.id, categories: [{ term: 'Wading Birds' }], authors: [{ name: 'Ada' }] };
    expect(itemFor('stranger')).toMatchObject(expected);
    expect(['ponsor', 'waders', 'ada@'].flatMap(whoReads)).toEqual([]);
  });
});
