import { join } from 'node:path';
import { expect } from 'vitest';
import { stringify } from 'yaml';
import { derivePresentation } from '../../../packages/credentials/src/bbs/holder/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { challengeOf, readsWith, send } from '../../credentials/support.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { start } from '../../support/command.ts';
import { POSTS, writeFiles } from '../../support/shop.ts';
import { otherIssuer } from './other-issuer.ts';

/** The command must find its worker, and that the modules which the BBS packages do not export. `options` are for `start`. */
export async function expectToTakePseudonyms(options = {}) {
  const issuer = await otherIssuer();
  const url = 'https://members.example.com';
  const folder = temporaryFolder();
  const config = {
    url,
    title: 'Test',
    source: { type: 'static', dir: './posts' },
    tiers: ['paid', 'founding'].map((id) => ({ id, name: id })),
    credentials: { accept: [{ url: issuer.url }] },
    ...REQUIRED,
  };
  writeFiles(folder, { ...POSTS, 'config.yaml': stringify(config) });
  const server = await start(['serve', '--config', join(folder, 'config.yaml'), '--port', '0'], options);
  const held = await issuer.issue({ claims: { audience: [url] } });
  const presentation = await derivePresentation(held, await challengeOf(server));
  expect(await readsWith(server, await (await send(server, presentation)).json())).toBe(true);
  const { code, stdout, stderr } = await server.stop();
  expect(code).toBe(0);
  expect(stdout + stderr).not.toContain(presentation.subject_pseudonym.slice(1));
}
