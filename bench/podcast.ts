import { hash } from 'node:crypto';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { DAY } from '../packages/core/src/index.ts';
import { writeConfig } from './publication.ts';

export const EPISODES = 730;

const SYLLABLES =
  'a an ba con de di en er es for ga in ing is ka le li ma mo ne no on or pa per re ri sa se st ta te ti to un ver'.split(
    ' ',
  );
const VOCABULARY = 4000;
const SIGN_OFF =
  '<p>Field Notes is made with the help of its members. Write to us at post@example.com, and find each transcript at <a href="https://example.com/notes">example.com/notes</a>.</p>';

/** Writes a podcast whose episodes are all paid, as `podcast.xml`, and gives its config file. */
export async function writePodcast(
  folder: string,
  episodes: number = EPISODES,
  keys: object = {},
): Promise<string> {
  await writeFile(join(folder, 'podcast.xml'), podcastFeed(episodes));
  return writeConfig(folder, {
    source: { type: 'feed', url: './podcast.xml' },
    tiers: [{ id: 'paid', name: 'Supporter' }],
    rules: [{ tier: 'paid' }],
    ...keys,
  });
}

/** The same each time, and one more episode changes no other. As hosts do, it gives each one's notes twice. */
export function podcastFeed(episodes: number): string {
  const items = Array.from({ length: episodes }, (_, index) => itemOf(episodes - index));
  return `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd" xmlns:content="http://purl.org/rss/1.0/modules/content/">
<channel><title>Field Notes</title><link>https://example.com/</link><description>A walk each day.</description>
${items.join('\n')}
</channel></rss>`;
}

export function countEpisodes(feed: string): number {
  return feed.split('<enclosure ').length - 1;
}

function itemOf(number: number): string {
  const random = seeded(number);
  const id = Array.from({ length: 32 }, () => Math.floor(random() * 16).toString(16)).join('');
  const notes = `<p>${prose(random, 55)}.</p>${SIGN_OFF}`;
  return `<item><title>${number}: ${prose(random, 6)}</title><link>https://example.com/episodes/${number}</link>
<guid isPermaLink="false">${id}</guid><pubDate>${new Date(Date.UTC(2000, 0) + number * DAY).toUTCString()}</pubDate>
<description><![CDATA[${notes}]]></description><content:encoded><![CDATA[${notes}]]></content:encoded>
<enclosure url="https://media.example.com/${id}.mp3" length="${Math.floor(2e7 + random() * 4e7)}" type="audio/mpeg"/>
<itunes:duration>${Math.floor(1200 + random() * 2400)}</itunes:duration><itunes:episode>${number}</itunes:episode></item>`;
}

/** Made-up words, a few of them common and most of them rare, so that it compresses about as a language does. */
function prose(random: () => number, words: number): string {
  return Array.from({ length: words }, () => {
    const rank = Math.floor(VOCABULARY ** random());
    const ofWord = seeded(rank);
    const syllable = (): string => SYLLABLES[Math.floor(ofWord() * SYLLABLES.length)] as string;
    return Array.from({ length: 1 + Math.round(Math.log10(rank)) }, syllable).join('');
  }).join(' ');
}

function seeded(seed: number): () => number {
  let count = 0;
  return () => hash('md5', `${seed} ${count++}`, 'buffer').readUInt32LE() / 2 ** 32;
}
