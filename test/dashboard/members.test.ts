import { describe, expect, it } from 'vitest';
import { grant } from '../../packages/roster/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { accessOf, buy, eventually, expectAccess } from '../support/client.ts';
import { OWNER, openDashboard, openMember } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { nextLetter, signIn } from '../support/visitor.ts';

const config = { owners: OWNER };
const READER = 'reader@example.com';
const feedIn = ({ text }) => ({ feed_url: /http\S+\/feed\/om\/\S+/.exec(text)[0] });

describe.each(ENGINES)('an owner, on %s,', (engine) => {
  it('pages through members and finds one, whatever characters they search for', async () => {
    const shop = await openShop({ engine, config });
    const add = (email, name) => grant(shop.roster, OWNER, email, { tier: 'paid', name, isWelcomed: false });
    for (let number = 0; number < 52; number++) await add(`m${number}@example.com`);
    await add('odd_one@example.com', '<b>Émile</b> 100%');
    const owner = await openDashboard(shop);
    const addresses = ({ text }) => text.match(/\w+@example\.com/g) ?? [];

    const first = await owner.follow('Members');
    await add('late@example.com');
    const second = await owner.follow('Older');
    expect(first.text).toContain('53 members');
    expect([addresses(first).length, new Set([...addresses(first), ...addresses(second)]).size]).toEqual([
      50, 53,
    ]);
    expect(second.text).not.toContain('Older');

    const search = (words) =>
      owner.open(`${shop.url}/admin/members?${new URLSearchParams({ search: words })}`);
    for (const words of ['%', '_', ' ODD_ ', 'Émile<'])
      expect(addresses(await search(words)), words).toEqual(['odd_one@example.com']);
    expect(owner.page.html).not.toContain('<b>');
    expect(addresses(await search("' or 1=1 --"))).toEqual([]);
    for (const path of ['members?search=%00', 'members?after=x', 'audit?after=1.%00', 'members/%00'])
      expect((await owner.open(`${shop.url}/admin/${path}`)).status, path).toBe(400);

    await owner.open(`${shop.url}/admin/audit`);
    expect((await owner.follow('Older')).text.match(/Gave/g)).toHaveLength(5);
  });

  it('grants, resends, replaces and revokes, and the audit log has it all', async () => {
    const shop = await openShop({ engine, config });
    const owner = await openDashboard(shop);
    await owner.open(`${shop.url}/admin/grant`);
    const refused = await owner.press('Give it', { email: READER, until: '2020-01-01' });
    expect([refused.status, refused.text]).toEqual([400, expect.stringContaining('in the past')]);
    const welcome = await nextLetter(shop, READER, /^Welcome/, () =>
      owner.press('Give it', { until: '2099-03-01' }),
    );
    expect(owner.page.text).toContain('Given by you, until March 1, 2099.');
    expect(await accessOf(feedIn(welcome))).toBe('full');

    const again = await nextLetter(shop, READER, /^Your private feed/, () =>
      owner.press('Mail their feed again'),
    );
    expect(feedIn(again)).toEqual(feedIn(welcome));
    await owner.follow('Replace their feed URL');
    const replaced = await nextLetter(shop, READER, /^Your new private feed/, () =>
      owner.press('Replace it'),
    );
    expect([await accessOf(feedIn(welcome)), await accessOf(feedIn(replaced))]).toEqual([401, 'full']);

    await owner.follow('Revoke');
    expect((await owner.press('Revoke')).text).toContain('You revoked it on');
    expect(await accessOf(feedIn(replaced))).toBe(403);
    await owner.follow('Give a tier');
    await owner.press('Give it', { tier: 'founding' });
    expect(await accessOf(feedIn(replaced), 'Founding')).toBe('full');

    const { text } = await owner.follow('Audit log');
    expect(text.match(/(?<=owner@example\.com)[A-Z]\w+/g)).toEqual([
      'Gave',
      'Revoked',
      'Replaced',
      'Mailed',
      'Gave',
      'Signed',
    ]);
    const member = await signIn(shop, READER);
    await member.follow('Delete my account');
    await member.press('Delete', { confirm: 'yes' });
    const afterwards = await owner.follow('Audit log');
    expect([afterwards.text.includes('Revoked'), afterwards.html.includes(READER)]).toEqual([true, false]);
  });
});

describe('an owner', () => {
  it('gives nothing to a stranger who typed the same address at a checkout', async () => {
    const shop = await openShop({ config });
    const stranger = await buy(shop.url);
    await shop.settled();
    const owner = await openDashboard(shop);
    await owner.open(`${shop.url}/admin/grant`);
    const welcome = await nextLetter(shop, READER, /^Welcome/, () =>
      owner.press('Give it', { email: READER, tier: 'founding' }),
    );
    expect(owner.page.text).toContain('Other members gave this address too');
    const account = (await signIn(shop, READER)).page;
    const reading = await Promise.all(
      [stranger, feedIn(welcome), account].map((each) => accessOf(each, 'Founding')),
    );
    expect(reading).toEqual(['preview', 'full', 'full']);
  });

  it('reads why each member has or lacks access, and revoking stops the billing', async () => {
    const shop = await openShop({ config: { ...config, revocation: { policy: 'chargeback-revocation' } } });
    const owner = await openDashboard(shop);
    const reasons = {
      renew: /Paid through Stripe\. The next charge is on .*Paid \$8\.00.*Paid \$8\.00/,
      miss: /The renewal failed and is being tried again/,
      refund: /A full refund ended it on .*Was refunded \$8\.00/,
      dispute: /A chargeback ended it on .*Earlier items are shut too.*Disputed a payment/,
      cancel: /It was ended on/,
    };
    const members = {};
    for (const [control, reason] of Object.entries(reasons)) {
      members[control] = await buy(shop.url, {}, { email: `${control}@example.com` });
      await members[control].play(control);
      await eventually(async () =>
        expect((await openMember(shop, owner, `${control}@example.com`)).text).toMatch(reason),
      );
    }
    await openMember(shop, owner, 'renew@example.com');
    await owner.follow('Revoke');
    await owner.press('Revoke');
    await expectAccess(members.renew, 403);
    await eventually(async () => expect((await members.renew.ledger()).renewing).toBe(0));
  });
});
