import { join } from 'node:path';
import { it } from 'vitest';
import { ROOT } from '../../support/command.ts';
import { expectToTakePseudonyms } from './built.ts';

it('takes a pseudonym as the built command', () => expectToTakePseudonyms());

it('takes a pseudonym from source, under tsx', () =>
  expectToTakePseudonyms({
    command: [process.execPath, '--import', 'tsx', join(ROOT, 'packages/cli/src/open-membership.ts')],
    cwd: ROOT,
  }));
