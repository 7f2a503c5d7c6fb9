import { describe, expect, it } from 'vitest';
import { command } from '../operations/in-process.ts';
import { accessOf, buy, eventually } from '../support/client.ts';
import { OWNER } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { nextLetter, visitor } from '../support/visitor.ts';

const FRIEND = 'friend@example.com';

describe('members, beside a running server', () => {
  it('does what the dashboard does, and prints JSON', async () => {
    const shop = await openShop({ config: { owners: OWNER } });
    const members = (...args) => command(shop, 'members', ...args);
    const json = async (...args) => {
      const { code, stdout, stderr } = await members(...args, '--json');
      expect(code, stderr).toBe(0);
      return JSON.parse(stdout);
    };
    const bought = await buy(shop.url);
    let granted = null;
    const welcome = await nextLetter(shop, FRIEND, /^Welcome/, async () => {
      [granted] = (
        await json('grant', FRIEND, '--tier', 'paid', '--until', '2099-01-31', '--name', 'A\u001b[2JB')
      ).members;
    });
    expect(granted).toMatchObject({
      email: FRIEND,
      state: 'active',
      tiers: ['paid'],
      memberships: [{ ends_at: '2099-01-31T23:59:59Z' }],
    });
    expect([welcome.text.includes(granted.feed_url), await accessOf(granted)]).toEqual([true, 'full']);

    const replaced = await json('replace-url', granted.id);
    const revoked = await json('revoke', 'READER@example.com');
    expect([await accessOf(granted), await accessOf(replaced.members[0]), await accessOf(bought)]).toEqual([
      401,
      'full',
      403,
    ]);
    expect(revoked.members[0].memberships[0].reason).toMatch(/^You revoked it/);
    await eventually(async () => expect((await bought.ledger()).renewing).toBe(0));

    const page = await json('list', '--limit', '1');
    const shown = await members('show', FRIEND);
    const stats = await json('stats');
    const status = await json('status');
    const audit = await json('audit');
    const link = await json('dashboard');
    const unknown = await members('resend', 'nobody@example.com');
    const wrongTier = await members('grant', FRIEND, '--tier', 'gold');
    expect(page).toMatchObject({ total: 2, members: [{ email: FRIEND }], next: expect.any(String) });
    expect(shown.stdout).toContain('(A [2JB): active');
    expect(stats.points.at(-1)).toMatchObject({ paying: 0, given: 1 });
    expect(status).toMatchObject({ sources: [{ id: 'main', error: null }], failure_count: 0 });
    expect(audit.changes.map(({ action }) => action).sort()).toEqual(['grant', 'replace-url', 'revoke']);
    expect([unknown.code, unknown.stderr]).toEqual([1, 'No member has the address nobody@example.com.\n']);
    expect([wrongTier.code, wrongTier.stderr]).toEqual([
      2,
      'There is no tier "gold". Use one of: paid, founding.\n',
    ]);
    const browser = visitor();
    await browser.open(link.url);
    expect((await browser.press('Open the dashboard')).text).toContain('Overview');
  });
});
