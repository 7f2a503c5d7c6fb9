import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CHECKS } from '../../../packages/conformance/src/index.ts';

const HERE = import.meta.dirname;
const SOURCE = join(HERE, '../../../packages/conformance/src');

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(ending));

test('every check has a broken publisher that makes it fail, in a table that a test runs', async () => {
  const tests = filesIn(HERE, '.test.ts').map((name) => readFileSync(join(HERE, name), 'utf8'));
  const broken = new Set();
  for (const name of filesIn(HERE, '-breakages.ts')) {
    expect(tests.join(), `no test imports ${name}`).toContain(`/${name}'`);
    for (const { check } of (await import(join(HERE, name))).BREAKAGES) broken.add(check);
  }
  expect([...broken].sort()).toEqual(CHECKS.map(({ id }) => id).sort());
});

test("a check's id starts with its category", () => {
  expect(CHECKS.filter(({ id, category }) => !id.startsWith(`${category}.`))).toEqual([]);
});

test('the manual lists every check, at its level', () => {
  const manual = readFileSync(join(HERE, '../../../docs/checker.md'), 'utf8');
  const listed = [...manual.matchAll(/^\| (`[^|]+`) \| (\d) \|/gm)].flatMap(([, ids, level]) =>
    ids.split(', ').map((id) => `${id} ${level}`),
  );
  expect(listed.sort()).toEqual(CHECKS.map(({ id, level }) => `\`${id}\` ${level}`).sort());
});

test("the checker shares none of the server's rules", () => {
  const ours = filesIn(SOURCE, '.ts').flatMap((name) =>
    [...readFileSync(join(SOURCE, name), 'utf8').matchAll(/(?:from |import ?\(?)'([^']+)'/g)]
      .map(([, path]) => (path.startsWith('.') ? join(SOURCE, name, '..', path) : path))
      .filter((path) => /^(@open-membership)?\//.test(path) && !path.startsWith(SOURCE)),
  );
  // Of credentials it borrows only the holder's side: making a presentation, and a proof.
  expect([...new Set(ours)].sort()).toEqual([
    '@open-membership/credentials/bbs/holder',
    '@open-membership/credentials/vc',
    '@open-membership/outbound',
  ]);
});
