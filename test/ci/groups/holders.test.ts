import { describe, expect, it } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import {
  BUYER,
  buyGroup,
  buyTeam,
  openGroupShop,
  scimClient,
  seatFrom,
  tokenOf,
  tokenOn,
} from '../../groups/support.ts';
import { accessOf, bearer, buy, refusal } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { OWNER, openDashboard, openMember } from '../../support/owner.ts';
import { signIn, visitor } from '../../support/visitor.ts';

const ADA = 'ada@example.com';

describe('a seat', () => {
  it("reaches no stranger who typed its address, shows no billing, and leaves its holder's own alone", async () => {
    const shop = await openGroupShop({ config: { revocation: { policy: 'full-revocation' } } });
    const stranger = await buy(shop.url, {}, { email: ADA });
    const own = await buy(shop.url, { offer_id: 'founding-yearly' }, { email: ADA });
    const family = await buyGroup(shop);
    const seat = await family.invite(ADA);
    const ada = await signIn(shop, ADA);
    const account = { feed_url: ada.page.feed_url };
    expect(await accessOf(stranger, 'Together')).toBe('preview');
    expect(await accessOf(seat, 'Founding')).toBe('preview');
    expect([await accessOf(account, 'Together'), await accessOf(account, 'Founding')]).toEqual([
      'full',
      'full',
    ]);

    expect(ada.page.text).toMatch(/Your seat ?Family plan/);
    expect(ada.page.text).not.toContain('$20.00');
    const leave = /\/account\/seats\/([\w-]+)\/leave/.exec(ada.page.html);
    const { memberships } = JSON.parse((await ada.open(`${shop.url}/account/data.json`)).html);
    expect(Object.keys(memberships.find(({ isSeat }) => isSeat)).join()).toBe(
      'id,isSeat,createdAt,givenTo,from,fromDirectory',
    );
    expect((await ada.open(family.pageUrl)).status).toBe(404);
    expect((await ada.open(`${shop.url}/account/groups/${leave[1]}`)).status).toBe(404);
    expect(await refusal(fetch(`${shop.url}/api/om/portal`, bearer(await tokenOf(shop, seat))))).toEqual([
      403,
      'insufficient_scope',
    ]);
    const other = await buyGroup(shop, {}, 'other@example.com');
    const body = new URLSearchParams({ form_token: other.formToken, seat: leave[1] });
    await other.browser.open(`${other.pageUrl}/remove`, { method: 'POST', body });
    expect(await accessOf(seat)).toBe('full');

    for (const each of [own, stranger]) await each.play('cancel');
    await shop.settled();
    await family.play('dispute');
    await shop.settled();
    expect([await accessOf(seat), await accessOf(account)]).toEqual([403, 'withdrawn']);
    await ada.open(shop.url + leave[0]);
    await ada.press('Leave the group');
    expect((await family.open()).text).toContain('1 of 3 seats');
  });

  it('ends, as does a directory token, if it came from the owner of an address that the buyer mistyped', async () => {
    const shop = await openGroupShop();
    await buy(shop.url, {}, { email: ADA });
    await signIn(shop, ADA);
    const team = await buyTeam(shop, 5, ADA);
    const seat = await seatFrom(shop, 'bob@example.com', () =>
      team.scim('POST', '/Users', { userName: 'bob@example.com' }),
    );
    const buyer = visitor();
    await buyer.open(`${shop.url}/thanks?session_id=${team.session_id}`);
    await buyer.press('Save this address', { email: BUYER });
    expect([(await team.scim('GET', '/Users')).status, await accessOf(seat)]).toEqual([401, 'withdrawn']);

    const browser = await signIn(shop, BUYER);
    expect((await browser.follow('Manage seats')).text).toContain('1 of 5 seats');
    const scim = scimClient(shop, tokenOn(await browser.press('Make a token')));
    expect((await scim('GET', '/Users')).body.totalResults).toBe(0);
  });

  it('cannot be used to send much mail', async () => {
    const shop = await openGroupShop();
    const trial = await buyGroup(shop, { offer_id: 'club-trial', seats: 50 });
    const statuses = [];
    for (let count = 0; count < 26; count++)
      statuses.push((await trial.tryToInvite(`${count}@example.com`)).status);
    expect(statuses).toEqual([...Array(25).fill(200), 429]);
    await trial.remove('0@example.com');
    expect((await trial.tryToInvite('one-more@example.com')).status).toBe(429);
    for (const address of [BUYER, 'a@example.com, b@example.com', '<b>@example.com'])
      expect((await trial.tryToInvite(address)).status).toBe(400);
    passTime(DAY);
    expect((await trial.tryToInvite('one-more@example.com')).status).toBe(200);
  });

  it('shows on the dashboard, where it can be revoked for good, alone or with its group', async () => {
    const shop = await openGroupShop({ config: { owners: OWNER } });
    const family = await buyGroup(shop);
    const [ada, bob] = [await family.invite(ADA), await family.invite('bob@example.com')];
    const owner = await openDashboard(shop);
    expect(owner.page.text).toContain('$20.00');
    expect((await openMember(shop, owner, BUYER)).text).toContain('Family plan: 3 of 3 seats taken');
    expect((await owner.follow(ADA)).text).toContain(`Family plan, bought by ${BUYER}`);
    await owner.follow('Revoke');
    await owner.press('Revoke');
    await family.remove(ADA);
    await family.tryToInvite(ADA);
    expect([await accessOf(ada), await accessOf(bob)]).toEqual([403, 'full']);
    await openMember(shop, owner, BUYER);
    await owner.follow('Revoke');
    await owner.press('Revoke');
    expect(await accessOf(bob)).toBe(403);
  });
});
