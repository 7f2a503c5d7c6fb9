import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { output, SHARED_DATA } from './outside.ts';

const ROOT = join(import.meta.dirname, '../..');

const rows = readFileSync(join(ROOT, 'spec/requirements.md'), 'utf8')
  .split('\n')
  .filter((line) => /^\| (\d|B\.)/.test(line))
  .map((line) => ({
    section: line.split('|')[1].trim(),
    tests: [...line.matchAll(/\[([^\]]+)\]\(\.\.\/([^)]+)\)/g)].map(([, name, file]) => ({ name, file })),
  }));

/** The tests that would run, which leaves out skipped ones. */
async function listTests(config, files) {
  const list = join(temporaryFolder(), 'tests.json');
  await output('npx', ['vitest', 'list', '--config', config, '--static-parse', `--json=${list}`, ...files], {
    cwd: ROOT,
  });
  return JSON.parse(readFileSync(list, 'utf8')).map(({ name, file }) => ({
    name: name.split(' > ').at(-1).replaceAll('\\"', '"'),
    file: file.slice(ROOT.length + 1),
  }));
}

it('has a row for each MUST of the 0.4 text', () => {
  const text = readFileSync(join(SHARED_DATA, '../specs/open-membership-0.4.txt'), 'utf8');
  const headingOrMust = /(?<=\s)(\d+(?=\.\s)|(?:\d+|B)\.\d)\.?\s+(?:[A-Z][a-z]|<om:)|MUST/g;
  const sections = [];
  let current = '';
  for (const [, heading] of text.matchAll(headingOrMust)) {
    if (heading) current = heading;
    else sections.push(current);
  }
  expect(rows.map(({ section }) => section)).toEqual(sections);
});

it('names for each requirement a test that exists and runs', async () => {
  const named = rows.flatMap(({ tests }) => tests);
  const files = [...new Set(named.map(({ file }) => file))];
  const running = [
    ...(await listTests('vitest.config.ts', files)),
    ...(await listTests('test/ci/vitest.config.ts', files)),
  ];
  expect(rows.filter(({ tests }) => tests.length === 0)).toEqual([]);
  expect(
    named.filter(({ name, file }) => !running.some((test) => test.name === name && test.file === file)),
  ).toEqual([]);
});
