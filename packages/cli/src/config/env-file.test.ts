import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '@open-membership/store/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { loadSettings } from '../index.ts';
import { envLine, withEnvFile } from './env-file.ts';

async function titleWith(contents, variables = {}) {
  const folder = temporaryFolder();
  const config = `url: https://a.example\ntitle: \${TITLE}\nsource: { type: static, dir: . }\ntiers: [{ id: a, name: A }]`;
  writeFileSync(join(folder, 'om.yaml'), config);
  writeFileSync(join(folder, 'open-membership.env'), contents);
  return (await loadSettings(join(folder, 'om.yaml'), { variables })).publication.name;
}

it.each([
  ['a bare value', 'TITLE=Café#1', 'Café#1'],
  ['a byte-order mark and CRLF', '\uFEFFTITLE=Café\r\nOTHER=1\r\n', 'Café'],
  ['UTF-16', Buffer.from('\uFEFFTITLE=Café\r\n', 'utf16le'), 'Café'],
  ['export, spaces and comments', '# a\n; b\n\n  export TITLE = Field Notes  # c\n', 'Field Notes'],
  ['single quotes', `TITLE='a \\n "$b" # c' # d`, 'a \\n "$b" # c'],
  ['double quotes', `TITLE="it's \\"a\\" \\$b \\\\ \\n"`, `it's "a" $b \\ \\n`],
  ['a name given twice', 'TITLE=a\nTITLE=b=c', 'b=c'],
])('the env file may have %s', async (_, contents, title) => {
  expect(await titleWith(contents)).toBe(title);
});

it('a real variable wins over the file, unless it is empty', async () => {
  expect(await titleWith('TITLE=file', { TITLE: 'real' })).toBe('real');
  expect(await titleWith('TITLE=file', { TITLE: '' })).toBe('file');
});

it.each(['hunter2', 'TITLE: hunter2', 'TITLE="hunter2', 'TITLE=“hunter2”', 'TITLE=a\\hunter2'])(
  'the line %s is refused by its number, and is not quoted',
  async (line) => {
    const { name, message } = await titleWith(`# Secrets\n${line}\n`).catch((error) => error);
    expect(name).toBe('UsageError');
    expect(message).toContain('open-membership.env:2: ');
    expect(message).not.toContain('hunter2');
  },
);

it('a missing variable points to the file', async () => {
  await expect(titleWith('')).rejects.toThrow(/TITLE is not set.*add it to .*open-membership\.env/);
});

it('what we write reads back the same, here and in a shell', async () => {
  const unit = fc.constantFrom(...`ab é'"\\$\`#;={}~!`);
  const values = fc.sample(fc.string({ unit, minLength: 1 }), { seed: 1, numRuns: 300 });
  const file = join(temporaryFolder(), 'open-membership.env');
  writeFileSync(file, values.map((value, index) => envLine(`V${index}`, value)).join('\n'));
  expect(Object.values((await withEnvFile(file, { variables: {} })).variables)).toEqual(values);
  if (process.platform === 'win32') return;
  const script = `. "$0"; printf '%s\\n' ${values.map((_, index) => `"$V${index}"`).join(' ')}`;
  expect(execFileSync('sh', ['-c', script, file], { encoding: 'utf8' })).toBe(`${values.join('\n')}\n`);
});
