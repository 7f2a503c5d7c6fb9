import { decodeJwt } from 'jose';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../packages/core/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { accessOf, bearer, buy, eventually, getFeed } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { lettersTo, nextLetter, signIn } from '../support/visitor.ts';
import { BUYER, buyGroup, exchange, openGroupShop, tokenOf } from './support.ts';

const ADA = 'ada@example.com';

async function deleteAccount(shop, browser) {
  await browser.open(`${shop.url}/account/delete`);
  expect((await browser.press('Delete my account', { confirm: 'yes' })).text).toContain('is deleted');
}

describe.each(ENGINES)('seats on %s', (engine) => {
  it('ends a seat on the next request, without grace, and gives it out again at once', async () => {
    const shop = await openGroupShop({ engine });
    const family = await buyGroup(shop);
    const [ada, bob] = [await family.invite(ADA), await family.invite('bob@example.com')];
    expect(new Set([family, ada, bob].map(({ feed_url }) => feed_url)).size).toBe(3);
    expect(ada.text).toContain(BUYER);
    expect(family.browser.page.html).not.toMatch(/\/(feed\/om|apps)\/\w/);
    expect((await family.tryToInvite('eve@example.com')).status).toBe(409);
    const { item } = await getFeed(ada.feed_url);
    const token = await tokenOf(shop, ada);
    const answers = async () => [
      await accessOf(ada),
      (await fetch(item('Episode').enclosures[0].url)).status,
      (await fetch(item('Paid').om.unlock, bearer(token))).status,
      (await exchange(shop, ada)).status,
    ];
    expect(await answers()).toEqual(['full', 200, 200, 200]);

    await family.remove(ADA);
    expect(await answers()).toEqual(['withdrawn', 403, 403, 403]);
    expect(await accessOf(await family.invite('eve@example.com'))).toBe('full');
    expect(await accessOf(bob)).toBe('full');
    await family.remove('bob@example.com');
    await family.tryToInvite('ADA@example.com');
    expect(await answers()).toEqual(['full', 200, 200, 200]);
    await shop.settled();
    expect(await lettersTo(shop, 'bob@example.com', /./)).toHaveLength(1);
  });

  it('never overfills a group when invitations race for its last seats', async () => {
    const shop = await openGroupShop({ engine });
    const family = await buyGroup(shop);
    const addresses = Array.from({ length: 12 }, (_, index) => `racer-${index}@example.com`);
    const pages = await Promise.all(addresses.map(family.tryToInvite));
    expect(pages.map(({ status }) => status).sort()).toEqual([200, 200, ...Array(10).fill(409)]);
    await shop.settled();
    expect((await shop.mail()).filter(({ to }) => addresses.includes(to))).toHaveLength(2);

    await family.remove(addresses[pages.findIndex(({ status }) => status === 200)]);
    await Promise.all(Array(6).fill(ADA).map(family.tryToInvite));
    const seats = await shop.billing.store.seats.taken(family.pageUrl.split('/').at(-1));
    expect(seats.map(({ number }) => number)).toEqual([2, 3]);
  });

  it('frees the seat of a holder who deletes their account, and ends all with the buyer', async () => {
    const shop = await openGroupShop({ engine });
    const family = await buyGroup(shop);
    const [ada, bob] = [await family.invite(ADA), await family.invite('bob@example.com')];
    await deleteAccount(shop, await signIn(shop, ADA));
    expect(await accessOf(ada)).toBe(401);
    expect((await family.open()).text).not.toContain(ADA);
    const eve = await family.invite('eve@example.com');
    expect([await accessOf(eve), await accessOf(family)]).toEqual(['full', 'full']);

    await nextLetter(shop, 'bob@example.com', /seat .* has ended/, () => deleteAccount(shop, family.browser));
    expect([await accessOf(bob), await accessOf(eve)]).toEqual(['withdrawn', 'withdrawn']);
    expect((await signIn(shop, 'bob@example.com')).page.text).toMatch(/Ended.*Family plan/);
  });
});

describe('a seat', () => {
  it.each([
    ['stripe', 'prospective-only', ['refund'], 'ended'],
    ['stripe', 'chargeback-revocation', ['dispute'], 'revoked'],
    ['mollie', 'full-revocation', ['refund'], 'revoked'],
    ['mollie', 'prospective-only', ['miss', 'miss'], 'ended'],
  ])("follows its group's payment through %s under %s, after %s", async (psp, policy, controls, outcome) => {
    const shop = await openGroupShop({ config: { revocation: { policy, grace_hours: 48 } } });
    const family = await buyGroup(shop, { psp });
    const seats = [await family.invite(ADA), await family.invite('bob@example.com')];
    const access = () => Promise.all([family, ...seats].map((each) => accessOf(each)));
    await family.play('refund', { amount: 100 });
    await shop.settled();
    expect(await access()).toEqual(['full', 'full', 'full']);
    if (controls.includes('miss')) return ranOut(shop, family, access);

    const letter = await nextLetter(shop, ADA, /seat .* has ended/, () => family.play(controls[0]));
    expect(letter.text).not.toMatch(/refund|bank|pay/i);
    expect(await access()).toEqual(Array(3).fill(outcome === 'revoked' ? 403 : 'full'));
    await family.remove('bob@example.com');
    expect((await family.tryToInvite('eve@example.com')).text).toContain('not paid for');
    passTime(49 * HOUR);
    expect(await access()).toEqual(Array(3).fill(outcome === 'revoked' ? 403 : 'withdrawn'));
    if (!controls.includes('dispute')) return;
    await family.play('win');
    await eventually(async () => expect(await access()).toEqual(['full', 'full', 'withdrawn']));
  });

  async function ranOut(shop, family, access) {
    await family.play('miss');
    await shop.settled();
    expect(await access()).toEqual(['full', 'full', 'full']);
    passTime(6 * DAY);
    expect(await access()).toEqual(Array(3).fill('withdrawn'));
    await family.play('renew');
    await eventually(async () => expect(await access()).toEqual(['full', 'full', 'full']));
  }

  it('opens items by their scope and group, and is named in its tokens', async () => {
    const rules = [{ title: 'Ruled', group: 'family', scope: 'group' }];
    const shop = await openGroupShop({ config: { rules } });
    const family = await buyGroup(shop);
    const ada = await family.invite(ADA);
    const alone = await buy(shop.url);
    const team = await buy(shop.url, { offer_id: 'team', seats: 2 });
    const titles = ['Paid', 'Alone', 'Together', 'Team', 'Ruled', 'Founding'];
    const opened = async (member) => {
      const { item } = await getFeed(member.feed_url);
      return titles.filter((title) => item(title).content?.includes(`${title} words.`));
    };
    expect(await opened(ada)).toEqual(['Paid', 'Together', 'Ruled']);
    expect(await opened(family)).toEqual(['Paid', 'Together', 'Ruled']);
    expect(await opened(team)).toEqual(['Paid', 'Together', 'Team']);
    expect(await opened(alone)).toEqual(['Paid', 'Alone']);
    const { item } = await getFeed(`${shop.url}/feed/om/`);
    const scopes = titles.map((title) => item(title).om.terms.access.scope);
    expect(scopes).toEqual(['either', 'individual', 'group', 'group', 'group', undefined]);

    const [ofAda, ofBuyer, ofTeam, ofAlone] = [
      await tokenOf(shop, ada),
      family.token,
      team.token,
      alone.token,
    ].map(decodeJwt);
    expect(ofAda).toMatchObject({ tier_id: 'paid', group_id: 'family', org_id: ofBuyer.org_id });
    expect(new Set([ofAda, ofBuyer, ofTeam].map(({ seat_id }) => seat_id)).size).toBe(3);
    expect([ofTeam.group_id, team.group_id, ofAlone.group_id]).toEqual(['team', 'team', undefined]);
    expect(ofTeam.org_id).not.toBe(ofAda.org_id);
  });
});
