import { describe, expect, it } from 'vitest';
import { chanceFor, rounds } from './chance.ts';
import { EXPORTS } from './parser-samples.ts';
import { PARSERS } from './parsers.ts';
import { numbered, piecesOf, spoilBytes, spoilText, spoilValue } from './spoil.ts';

/** Work that is linear takes a moment on this much, and work that is quadratic takes minutes. */
const LONG = 500_000;

function spoiled(sample, chance) {
  if (sample.startsWith('{') && !chance.oneIn(4))
    return Buffer.from(JSON.stringify(spoilValue(JSON.parse(sample), chance)));
  return spoilBytes(chance.oneIn(3) ? spoilText(sample, chance) : sample, chance);
}

/** With a short stretch of it repeated, and now and then without the end that would close it. */
function stretched(sample, { below, oneIn }) {
  const pieces = piecesOf(sample);
  const at = below(pieces.length);
  const stretch = pieces.slice(at, at + 1 + below(oneIn(2) ? 3 : 20)).join('');
  const rest = oneIn(4) ? [] : pieces.slice(at);
  return Buffer.from([...pieces.slice(0, at), stretch.repeat(LONG / stretch.length), ...rest].join(''));
}

describe.each(Object.entries(PARSERS))('%s', (name, { samples, refusal = [], isRead, open, cases = 100 }) => {
  /** How many of the inputs were read. Anything but a value or the parser's own refusal fails the test. */
  async function countRead(inputs) {
    const read = await open();
    let count = 0;
    for (const input of inputs) {
      try {
        await read(input);
        count++;
      } catch (error) {
        const isOwn = [refusal].flat().some((kind) => error instanceof kind);
        const shown = JSON.stringify(input.toString().replace(/(.{1,200}?)\1{20,}/gs, '$1$1…'));
        if (!isOwn) expect.soft(error.stack, `reading ${shown.slice(0, 3000)}`).toBe('a refusal');
        if (isRead?.(error)) count++;
      }
    }
    return count;
  }

  function* made(count, change) {
    const chance = chanceFor(`${name} ${change.name}`);
    for (let round = 0; round < count; round++) yield change(samples[round % samples.length], chance);
  }

  it('are read as they are', async () => {
    const read = await open();
    for (const sample of samples)
      await (async () => read(Buffer.from(sample)))().catch(
        (error) => isRead?.(error) || Promise.reject(error),
      );
  });

  it('when spoiled, end in a value or in a refusal', async () => {
    expect(await countRead(made(rounds(cases), spoiled))).toBeGreaterThan(rounds(cases) / 20);
  });

  it('when stretched, end in a value or in a refusal', async () => {
    await countRead(made(rounds(2), stretched));
  });
});

const DEEP = '<b>'.repeat(600_000);
const TOO_DEEP = /over 2000 elements deep/;

// Each is so long that work which grows with its square would outlast the test.
it.each([
  ['posts', 'tags that are never closed', DEEP, TOO_DEEP],
  ["Ghost's HTML", 'tags that are never closed', `<div class="kg-audio-card">${DEEP}`, TOO_DEEP],
  ["WordPress's HTML", 'tags that are never closed', `${DEEP}a<!--more-->`, TOO_DEEP],
  ["WordPress's HTML", 'comments that are never closed', '<!--more '.repeat(300_000)],
  ['playlists', 'a run of spaces', `#EXTM3U\n#EXT-X-KEY:${' '.repeat(2_000_000)}a`],
  ['the config', 'countless keys', numbered(60_000, (index) => `k${index}: a\n`), /There are \d+ more/],
  [
    'exports of memberships',
    'countless starts of a token',
    JSON.stringify({ ...JSON.parse(EXPORTS.at(-1)), note: 'eyJ-'.repeat(500_000) }),
  ],
  [
    'OPML',
    'one show in countless categories',
    `<opml>${numbered(60_000, (index) => `<outline xmlUrl="http://a.b" category="${index}"/>`)}</opml>`,
  ],
])('%s: the work is linear for %s', async (name, _what, text, cause) => {
  const read = await PARSERS[name].open();
  const outcome = expect((async () => read(Buffer.from(text)))());
  await (cause ? outcome.rejects.toThrow(cause) : outcome.resolves.not.toBeInstanceOf(Error));
});
