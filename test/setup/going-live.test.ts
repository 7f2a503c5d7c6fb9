import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../../packages/store/src/testing/databases.ts';
import { accessOf, buy, expectAccess } from '../support/client.ts';
import { run, start } from '../support/command.ts';
import { POSTS, writeFiles } from '../support/shop.ts';
import { contentsOf, emptyAccount, findingsIn, vacantUrl } from './support.ts';

it('an empty folder becomes a paid feed through init, doctor and serve', async () => {
  const { sandbox } = await emptyAccount();
  const cwd = temporaryFolder();
  const url = await vacantUrl();
  const answers = {
    content: './posts',
    title: 'Field Notes',
    url,
    monthly: 'USD 8',
    yearly: '80',
    owner: 'writer@example.com',
    'mail-server': sandbox.smtpUrl,
    'stripe-api-url': sandbox.url,
  };
  const flags = Object.entries(answers).flatMap(([flag, value]) => [`--${flag}`, value]);
  const env = { STRIPE_SECRET_KEY: sandbox.stripe.secretKey };
  const made = await run(['init', ...flags, '--create-in-stripe'], { cwd, env });
  expect(made.code, made.stderr).toBe(0);
  expect(made.stderr).toContain('Create a price of USD 80.00 every year');
  for (const file of ['open-membership.env', 'data/keys.json'])
    expect(statSync(join(cwd, file)).mode & 0o777).toBe(0o600);
  writeFiles(cwd, { 'posts/paid.md': POSTS['posts/paid.md'] });

  const before = contentsOf(cwd);
  const checked = await run(['doctor', '--json'], { cwd });
  expect(checked.code, checked.stdout).toBe(0);
  expect(JSON.parse(checked.stdout).findings).toContainEqual(
    expect.objectContaining({ check: 'url', status: 'warning', advice: expect.stringContaining('serve') }),
  );
  expect(contentsOf(cwd)).toEqual(before);
  expect(JSON.stringify([made, checked])).not.toMatch(/sk_test_|whsec_/);

  await start(['serve'], { cwd });
  expect(await accessOf({ feed_url: `${url}/feed/om/` })).toBe('preview');
  const member = await buy(url);
  expect(await accessOf(member)).toBe('full');
  const findings = await findingsIn(cwd);
  expect(findings).not.toContain('failure');
  expect(findings).toContain('ok url: The public feed answers');
  expect(findings).toContain("ok database: The keys are those of members' feed URLs.");
  // Only a webhook, signed with the secret that init stored, can tell of this so soon.
  await member.play('cancel');
  await expectAccess(member, 'withdrawn');
});

it('without a terminal, init names the flag that it lacks', async () => {
  const cwd = temporaryFolder();
  const { code, stderr } = await run(['init', '--content', './posts', '--title', 'A'], { cwd });
  expect([code, readdirSync(cwd)]).toEqual([2, []]);
  expect(stderr).toMatch(/^--url is missing/m);
});

it('doctor exits with 1 on a failure, and says what to do', async () => {
  const cwd = temporaryFolder();
  const url = await vacantUrl();
  const config = `url: ${url}\ntitle: A\nsource: { type: feed, url: ${url} }\ntiers: [{ id: a, name: A }]`;
  writeFiles(cwd, { 'open-membership.yaml': config });
  const { code, stdout } = await run(['doctor'], { cwd });
  expect(code).toBe(1);
  expect(stdout).toMatch(/^sources\n {2}FAILED .*refused.*\n +→ Check source "main"/);
});
