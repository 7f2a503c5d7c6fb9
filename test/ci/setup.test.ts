import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { findingsIn, vacantUrl } from '../setup/support.ts';
import { run } from '../support/command.ts';
import { startGhost } from './ghost/rig.ts';
import { startWordPress } from './wordpress/site.ts';

async function init(content, flags, env) {
  const cwd = temporaryFolder();
  const { code, stderr } = await run(['init', '--content', content, '--url', await vacantUrl(), ...flags], {
    cwd,
    env,
  });
  expect(code, stderr).toBe(0);
  return { cwd, stderr };
}

it('init recognises a real Ghost from a post, and doctor finds the post that only a rule gates', async () => {
  const ghost = await startGhost();
  onTestFinished(() => ghost.close());
  for (const [title, visibility] of [
    ['Kept', 'paid'],
    ['Given', 'public'],
  ]) {
    const html = `<p>${`${title} words. `.repeat(10)}</p>`;
    await ghost.admin('POST', 'posts/?source=html', {
      posts: [{ title, html, visibility, status: 'published' }],
    });
  }
  const { cwd, stderr } = await init(`${ghost.url}/kept/`, [], { GHOST_ADMIN_KEY: ghost.adminKey });
  expect(stderr).toContain('That is a Ghost site');
  expect(await findingsIn(cwd)).toMatch(/^(?![\s\S]*failure)[\s\S]*ok leaks/);

  appendFileSync(join(cwd, 'open-membership.yaml'), 'rules: [{ title: Given, tier: default-product }]\n');
  const findings = await findingsIn(cwd);
  expect(findings).toContain('failure leaks: Your site gives everyone "Given".');
  expect(findings).toContain('failure leaks: A public feed of your site gives everyone "Given".');
});

it('init recognises a real WordPress in a subfolder, and doctor finds its public uploads', async () => {
  const site = await startWordPress({ path: '/blog', permalinks: '/%postname%/' });
  onTestFinished(() => site.stop());
  const { url, user, applicationPassword } = site.login();
  const { cwd, stderr } = await init(url, ['--wordpress-user', user], {
    WORDPRESS_PASSWORD: applicationPassword,
  });
  expect(stderr).toContain('That is a WordPress site');
  const findings = await findingsIn(cwd);
  expect(findings).toContain('failure leaks: WordPress lists the audio of "Protected" to everyone');
  expect(findings).toMatch(/warning leaks: Whoever knows their address can fetch the files of .*"Paid"/);
});
