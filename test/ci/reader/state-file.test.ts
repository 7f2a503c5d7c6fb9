import { lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { mockPublisher, newReader, theirFeed } from './reading-support.ts';
import { readerContext } from './support.ts';

it('writes through a link to its file, so that no second copy of the secrets arises', async () => {
  const publisher = await mockPublisher((url) => ({ '/a': theirFeed(url, ''), '/b': theirFeed(url, '') }));
  const { reader, file } = newReader();
  await reader.add(`${publisher.url}/a`);
  const link = join(temporaryFolder(), 'link.json');
  symlinkSync(file, link);
  await newReader({ file: link }).reader.add(`${publisher.url}/b`);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
  expect(await reader.list()).toHaveLength(2);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

it('saves nothing that it could not read again', async () => {
  const { file, path } = readerContext();
  await file.update(() => {});
  const before = readFileSync(path, 'utf8');
  const feed = { name: 'odd', title: 'Odd', url: 'no URL', added_at: '' };
  await expect(file.update((state) => state.feeds.push(feed))).rejects.toThrow(/feeds\.0\.url/);
  expect(readFileSync(path, 'utf8')).toBe(before);
});
