import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ghostToBuild, PAID_TEXT, wordPressToBuild } from '../../support/cms-sites.ts';
import { run } from '../../support/command.ts';
import { everythingIn, filesIn } from '../../support/output.ts';
import { writeFiles } from '../../support/shop.ts';
import { config, createSite } from './site.ts';

it.each([
  ['Ghost', ghostToBuild],
  ['WordPress', wordPressToBuild],
])(
  'with %s as the source, it writes what "build" does and refuses a page with paid text',
  async (_name, start) => {
    const cms = await start();
    const { cwd, out, build } = createSite({
      'open-membership.yaml': config({ tiers: undefined, rules: undefined, ...cms.config }),
      'search.11ty.cjs': "exports.render = () => '';",
    });
    rmSync(join(cwd, 'posts'), { recursive: true });
    const { code, stderr } = await build();
    expect(code, stderr).toBe(0);
    await run(['build', '--out', 'alone'], { cwd });
    expect(filesIn(join(cwd, 'alone'))['feed.xml']).toContain('A teaser');
    expect(filesIn(out)).toMatchObject(filesIn(join(cwd, 'alone')));

    writeFiles(cwd, { 'copied.njk': PAID_TEXT });
    expect(await build()).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('holds text of the gated "Paid"'),
    });
    expect(everythingIn(out)).not.toMatch(/secret/i);
    expect(cms.methods()).toEqual(['GET']);
  },
);
