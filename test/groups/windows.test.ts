import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { HOUR } from '../../packages/core/src/index.ts';
import { getFeed } from '../support/client.ts';
import { AUDIO, openShop, post } from '../support/shop.ts';

// Each post is open within its window alone. Amsterdam's clocks go forward on 28 March 2027 and back on 31 October.
const WINDOWS = {
  Plain: ['2027-02-01T08:00:00Z', '2027-02-02', Date.UTC(2027, 1, 1, 8), 16 * HOUR],
  Spring: ['2027-03-27T12:00:00+01:00', '2027-03-28T12:00:00+02:00', Date.UTC(2027, 2, 27, 11), 23 * HOUR],
  // The same time on the clock, twice.
  Autumn: ['2027-10-31T02:30:00+02:00', '2027-10-31T02:30:00+01:00', Date.UTC(2027, 9, 31, 0, 30), HOUR],
  // An hour that Amsterdam skips, which without an offset is UTC.
  Skipped: ['2027-03-28 02:00', '2027-03-28 03:00', Date.UTC(2027, 2, 28, 2), HOUR],
  Leap: ['2027-06-30T23:59:60Z', '2027-07-01T02:59:60+02:00', Date.UTC(2027, 6, 1), HOUR],
};

function inAmsterdam() {
  vi.stubEnv('TZ', 'Europe/Amsterdam');
  const clock = vi.spyOn(Date, 'now');
  onTestFinished(() => {
    clock.mockRestore();
    vi.unstubAllEnvs();
  });
  expect(new Date(Date.UTC(2027, 6, 1)).getHours()).toBe(2);
  return (instant) => clock.mockReturnValue(instant);
}

const episode = (title, frontMatter) => [
  `posts/${title}.md`,
  post(
    title,
    { date: '2026-01-01', audio: 'episode.mp3', ...frontMatter },
    `Teaser.\n\n<!--members-only-->\n\n${title} words.`,
  ),
];

describe('a window', () => {
  it('opens and shuts feeds, unlock and media to the millisecond, whatever the clocks do', async () => {
    const setClock = inAmsterdam();
    const posts = Object.entries(WINDOWS).map(([title, [from, until]]) =>
      episode(title, { tier: 'paid', windows: [{ from, until, access: 'open' }] }),
    );
    const shop = await openShop({ files: { ...Object.fromEntries(posts), 'posts/episode.mp3': AUDIO } });
    const feedUrl = `${shop.url}/feed/om/`;
    await shop.settled();

    for (const [title, [, , from, length]] of Object.entries(WINDOWS)) {
      const until = from + length;
      setClock(from);
      const audio = (await getFeed(feedUrl)).item(title).enclosures[0].url;
      setClock(from - 1);
      const { terms, unlock } = (await getFeed(feedUrl)).item(title).om;
      expect(
        terms.windows.find(({ level }) => level === 'open'),
        title,
      ).toMatchObject({ from, until });

      let etag = '';
      for (const [now, isOpen, isNews] of [
        [from - 1, false, true],
        [from, true, true],
        [until - 1, true, title === 'Spring'],
        [until, false, true],
      ]) {
        setClock(now);
        const isUnchanged =
          (await fetch(feedUrl, { headers: { 'if-none-match': etag }, cache: 'force-cache' })).status === 304;
        const seen = [(await fetch(audio)).ok, (await fetch(unlock)).ok];
        for (const format of ['xml', 'atom', 'json', 'rdf'])
          seen.push((await getFeed(`${feedUrl}main.${format}`)).text.includes(`${title} words.`));
        expect([isUnchanged, ...seen], `${title} at ${now - from}`).toEqual([
          !isNews,
          ...Array(6).fill(isOpen),
        ]);
        etag = (await fetch(feedUrl)).headers.get('etag');
      }
    }
  });

  it('of a rule lasts its hours across a change of the clocks, and from a leap second', async () => {
    const setClock = inAmsterdam();
    const posts = [
      episode('Spring', { date: '2026-03-28T12:00:00+01:00' }),
      episode('Leap', { date: '2016-12-31T23:59:60Z' }),
    ];
    const shop = await openShop({
      files: { ...Object.fromEntries(posts), 'posts/episode.mp3': AUDIO },
      config: { rules: [{ newer_than: '1 day', tier: 'paid' }] },
    });
    await shop.settled();
    for (const [title, opensAt] of [
      ['Spring', Date.UTC(2026, 2, 29, 11)],
      ['Leap', Date.UTC(2017, 0, 2)],
    ]) {
      for (const now of [opensAt - 1, opensAt]) {
        setClock(now);
        const { text } = await getFeed(`${shop.url}/feed/om/`);
        expect(text.includes(`${title} words.`), `${title} at ${now - opensAt}`).toBe(now === opensAt);
      }
    }
  });
});
