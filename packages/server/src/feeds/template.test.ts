import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SLOT, Template } from './template.ts';

const text = fc.string({ unit: 'grapheme', maxLength: 30 }).map((each) => each.replaceAll('\0', ''));
// Repeats give the compressor something to refer back to, also from further than its window reaches.
const piece = fc.tuple(fc.oneof(text, fc.constant('<item>é</item>')), fc.constantFrom(0, 1, 3, 3000));
const segment = fc.oneof(fc.constant(''), fc.stringMatching(/^[\da-f]{40}\/$/), fc.constant('members/'));

test("a template gives each member's own feed, plain and gzipped", async () => {
  const property = fc.asyncProperty(
    fc.array(piece, { minLength: 1 }),
    fc.array(segment, { minLength: 3 }),
    async (drawn, segments) => {
      const pieces = drawn.map(([each, times]) => each.repeat(times));
      const template = new Template(pieces.join(SLOT));
      // All at once, so that one answer would show if the next overwrote it.
      const answers = await Promise.all(
        segments.map(async (each) => [template.plain(each), await template.gzip(each)]),
      );
      for (const [index, [plain, gzipped]] of answers.entries()) {
        const expected = Buffer.from(pieces.join(segments[index]));
        expect(Buffer.concat(plain.chunks).equals(expected)).toBe(true);
        expect(plain.length).toBe(expected.length);
        expect(gunzipSync(Buffer.concat(gzipped.chunks, gzipped.length)).equals(expected)).toBe(true);
      }
    },
  );
  await fc.assert(property, { seed: 11, numRuns: 25 });
});

test("only a body that was recycled is written over, and it keeps nothing of the last member's token", () => {
  const pieces = ['', 'a', 'bb', '', 'ccc', 'é'];
  const template = new Template(pieces.join(SLOT));
  const held = template.plain('held/');
  for (const segment of ['1111/', '2222/', '', 'members/', '3333/', '4444/']) {
    const body = template.plain(segment);
    expect(body.chunks.join('')).toBe(pieces.join(segment));
    body.recycle();
  }
  expect(held.chunks.join('')).toBe(pieces.join('held/'));
});
