import { expect, it } from 'vitest';
import { progressBar } from '../../packages/cli/src/members/progress.ts';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { run } from '../support/command.ts';
import { writeFiles } from '../support/shop.ts';
import { csv, emptyRoster, publicationIn } from './rig.ts';

it('the command lists bad rows, imports a mended file, and exports it', async () => {
  const cwd = publicationIn(temporaryFolder());
  const good = csv('email,name,tier', 'ann@example.com,=Ann,Gold');
  writeFiles(cwd, { 'bad.csv': `${good}bo,Bo,paid\n`, 'good.csv': good });
  const flags = ['--map', 'gold=paid', '--until', '2090-03-31'];
  const bad = await run(['members', 'import', 'bad.csv', '--json', ...flags], { cwd });
  expect({ ...bad, stdout: JSON.parse(bad.stdout) }).toEqual({
    code: 1,
    stdout: { problems: [{ line: 3, message: '"bo" is no email address.' }] },
    stderr: 'bad.csv, line 3: "bo" is no email address.\nNothing was imported.\n',
  });
  expect(await run(['members', 'import', 'good.csv', ...flags], { cwd })).toEqual({
    code: 0,
    stdout: expect.stringMatching(/1 {2}added\n.*\n +1 {2}"paid" until 2090-03-31\nNobody was mailed/),
    stderr: '',
  });
  expect((await run(['members', 'export'], { cwd })).stdout).toMatch(
    /^email,name,tier,.*\nann@example.com,'=Ann,paid,active,2090-03-31T23:59:59Z,none,,\S+\n$/,
  );
});

it('only a terminal gets a progress bar, which is gone at the end', () => {
  const drawnOn = (isTTY) => {
    const written = [];
    const bar = progressBar({ isTTY, write: (text) => written.push(text.replace('\r\u001b[K', '')) });
    for (const fraction of [0.5, 0.501, 1]) bar.show('Writing', fraction);
    bar.clear();
    return written;
  };
  expect(drawnOn(true)).toEqual([
    expect.stringMatching(/#{15}-{15}\] 50%$/),
    expect.stringMatching(/100%$/),
    '',
  ]);
  expect(drawnOn(false)).toEqual([]);
});

it('with a Ghost source, a Ghost file is refused', async () => {
  const here = await emptyRoster();
  here.roster.publication.host = { tiers: [] };
  expect(await here.problemsWith(csv('email,complimentary_plan', 'ann@example.com,true'))).toEqual([
    expect.stringContaining('ours already'),
  ]);
});
