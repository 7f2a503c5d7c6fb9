import { openStore } from '@open-membership/store';
import { emptyDatabase, recordingLog } from '@open-membership/store/testing';
import { expect, onTestFinished, test } from 'vitest';
import { forTier, item, publish, source } from '../../../core/src/testing/publish.ts';
import { Library } from './library.ts';

/** A library with one open item, which `gate` gates. */
async function openLibrary() {
  const main = source('main', [item('One')]);
  const { publication } = publish([main], []).edition;
  const log = recordingLog();
  const store = await openStore(await emptyDatabase('sqlite'), log);
  const sources = [
    { id: 'main', source: { location: 'here', load: async () => main.content }, refreshEvery: 60_000 },
  ];
  const library = await Library.open({ publication, sources, artworkFiles: {}, store, log });
  onTestFinished(() => library.close().then(() => store.close()));
  const gate = () => {
    publication.rules = [{ access: forTier('paid') }];
    return library.recompose();
  };
  return { library, gate, log };
}

const isGated = (edition) => edition.feeds[0].entries[0].isEverGated;

test('an edition that gates an item takes over, though its feeds are never ready', async () => {
  const { library, gate } = await openLibrary();
  const seen = [];
  library.beforeEachEdition((next, tooLate) => {
    seen.push({ next: isGated(next), inService: isGated(library.edition), tooLate });
    return new Promise(() => {});
  });
  await gate();
  expect(seen).toMatchObject([{ next: true, inService: false, tooLate: { aborted: true } }]);
  expect(isGated(library.edition)).toBe(true);
});

test('an edition takes over though preparing its feeds fails', async () => {
  const { library, gate, log } = await openLibrary();
  library.beforeEachEdition(() => Promise.reject(new Error('Out of memory.')));
  await gate();
  expect(isGated(library.edition)).toBe(true);
  expect(log.lines).toEqual(['Cannot prepare the feeds: Out of memory.']);
});
