import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import { buyGroup, GROUPS } from '../../groups/support.ts';
import { accessOf, collect, eventually, expectAccess, startCheckout } from '../../support/client.ts';
import { nextLetter, signIn, visitor } from '../../support/visitor.ts';
import { startGhost } from './rig.ts';
import {
  accessTo,
  addMember,
  byMollie,
  deleteWebhooks,
  discoveryOf,
  editMember,
  expectTiersInGhost,
  furnish,
  hasSafeSessions,
  inDays,
  memberAt,
  pressButton,
  shopBeside,
} from './site.ts';

// Against a Ghost that is not connected to Stripe.

let ghost = null;
let tiers = null;
beforeAll(async () => {
  ghost = await startGhost();
  tiers = await furnish(ghost);
});
afterAll(() => ghost?.close());

describe('a membership bought here', () => {
  it.each(ENGINES)('opens the site once its address is proven, and until it ends, on %s', async (engine) => {
    const email = `mollie-${engine}@example.com`;
    const shop = await shopBeside(ghost, { engine, providers: ['mollie'] });
    const bought = await byMollie(shop, email);
    await shop.settled();
    expect(await memberAt(ghost, email)).toBeUndefined();

    expect((await signIn(shop, email)).page.feed_url).toBe(bought.feed_url);
    await expectTiersInGhost(ghost, email, ['silver']);
    const member = await memberAt(ghost, email);
    const expiryOf = ({ tiers }) => new Date(tiers[0].expiry_at).getTime();
    expect(member).toMatchObject({ status: 'comped', newsletters: [] });
    expect((expiryOf(member) - Date.now()) / DAY).toSatisfy((days) => days > 27 && days < 35);
    if (hasSafeSessions) expect((await pressButton(shop, ghost, member)).page.feed_url).toBe(bought.feed_url);

    await bought.play('dispute');
    await expectTiersInGhost(ghost, email, []);
    await shop.restart();
    await shop.settled();
    expect(await accessTo(bought)).toEqual(['full', 'withdrawn', 'preview']);
  });

  it('as a seat in a group opens the site until it is removed, or the group is refunded', async () => {
    const offer = { id: 'family', tier: 'silver', group: 'family', price: 'EUR 20', period: 'monthly' };
    const config = { groups: [GROUPS[0]], offers: [{ ...offer, checkout: { mollie: true } }] };
    const shop = await shopBeside(ghost, { providers: ['mollie'], config });
    const family = await buyGroup(shop, { psp: 'mollie' }, 'parent@example.com');
    for (const email of ['elder@example.com', 'younger@example.com']) {
      expect(await accessOf(await family.invite(email))).toBe('full');
      await signIn(shop, email);
      await expectTiersInGhost(ghost, email, ['silver']);
    }
    await family.remove('elder@example.com');
    await expectTiersInGhost(ghost, 'elder@example.com', []);
    await family.play('refund');
    await expectTiersInGhost(ghost, 'younger@example.com', []);
  });

  it('is never read back from Ghost, even while we cannot remove it there', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const bought = await byMollie(shop, 'echo@example.com');
    await signIn(shop, 'echo@example.com');
    await expectTiersInGhost(ghost, 'echo@example.com', ['silver']);
    await shop.restart();
    await shop.settled();
    await ghost.stop();
    await bought.play('dispute');
    await expectAccess(bought, 'withdrawn');
    await ghost.start();
    await shop.restart();
    await expectTiersInGhost(ghost, 'echo@example.com', []);
    expect(await accessOf(bought)).toBe('withdrawn');
  });

  it('leaves alone a tier that the publisher gave, or has extended', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    await addMember(ghost, 'friend@example.com', tiers.silver);
    const friend = await byMollie(shop, 'friend@example.com', 'gold-yearly');
    await signIn(shop, 'friend@example.com');
    const extended = await byMollie(shop, 'extended@example.com');
    await signIn(shop, 'extended@example.com');
    await expectTiersInGhost(ghost, 'extended@example.com', ['silver']);
    await shop.settled();
    const byHand = [{ id: tiers.silver.id, expiry_at: inDays(400) }];
    await editMember(ghost, await memberAt(ghost, 'extended@example.com'), { tiers: byHand });

    await friend.play('dispute');
    await extended.play('dispute');
    await expectAccess(friend, 'withdrawn');
    await shop.settled();
    expect((await memberAt(ghost, 'friend@example.com')).tiers).toMatchObject([
      { slug: 'silver', expiry_at: null },
    ]);
    await expectTiersInGhost(ghost, 'extended@example.com', ['silver']);
    expect(await accessOf(extended)).toBe('full');
  });

  it('goes on opening the site after its tier is archived', async () => {
    const prices = { currency: 'eur', monthly_price: 100, yearly_price: 1000 };
    const id = await ghost.addTier({ name: 'Tin', ...prices, visibility: 'public' });
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const bought = await byMollie(shop, 'loyal@example.com', 'tin-monthly');
    await signIn(shop, 'loyal@example.com');
    await expectTiersInGhost(ghost, 'loyal@example.com', ['tin']);
    const longer = await startCheckout(shop.url, {
      offer_id: 'tin-yearly',
      psp: 'mollie',
      customer_email: 'loyal@example.com',
    });
    await ghost.admin('PUT', `tiers/${id}/`, { tiers: [{ active: false }] });
    await eventually(async () =>
      expect(JSON.stringify(await discoveryOf(shop))).not.toContain('tin-monthly'),
    );
    await signIn(shop, 'loyal@example.com');
    await shop.settled();
    await expectTiersInGhost(ghost, 'loyal@example.com', ['tin']);

    await longer.play('pay', {});
    await collect(longer);
    await signIn(shop, 'loyal@example.com');
    await eventually(async () => {
      const [{ expiry_at }] = (await memberAt(ghost, 'loyal@example.com')).tiers;
      expect(new Date(expiry_at).getTime()).toBeGreaterThan(Date.now() + 360 * DAY);
    });
    await bought.play('dispute');
    await longer.play('dispute');
    await expectTiersInGhost(ghost, 'loyal@example.com', []);
  });

  it('leaves the member whose address was typed by mistake, once the buyer corrects it', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    await addMember(ghost, 'namesake@example.com');
    const bought = await byMollie(shop, 'namesake@example.com');
    const buyer = visitor();
    await buyer.open(`${shop.url}/thanks?session_id=${bought.session_id}`);
    await signIn(shop, 'namesake@example.com');
    await expectTiersInGhost(ghost, 'namesake@example.com', ['silver']);
    await shop.settled();
    expect((await buyer.press('Save this address', { email: 'meant@example.com' })).status).toBe(200);
    await expectTiersInGhost(ghost, 'namesake@example.com', []);
  });

  it('takes the place of a tier that the publisher removed, though a sign-in saw that first', async () => {
    const shop = await shopBeside(ghost, { providers: ['mollie'] });
    const member = await addMember(ghost, 'unheard@example.com', tiers.gold);
    await byMollie(shop, member.email);
    await signIn(shop, member.email);
    await shop.settled();
    await deleteWebhooks(ghost);
    await editMember(ghost, member, { tiers: [] });
    await pressButton(shop, ghost, member);
    await shop.restart();
    await expectTiersInGhost(ghost, member.email, ['silver']);
  });

  it('as a gift opens the site to a free member, and closes it when they delete their account', async () => {
    const offer = {
      id: 'gift',
      tier: 'gold',
      price: 'EUR 90',
      period: 'yearly',
      gift: true,
      checkout: { mollie: true },
    };
    const shop = await shopBeside(ghost, { providers: ['mollie'], config: { offers: [offer] } });
    const member = await addMember(ghost, 'lucky@example.com');
    const browser = await signIn(shop, member.email);
    const { page } = browser;
    const giver = visitor();
    await giver.open(`${shop.url}/subscribe`);
    await giver.follow('Give');
    const { link } = await nextLetter(shop, member.email, /gift|given/i, async () => {
      await giver.press('Continue', {
        customer_email: 'giver@example.com',
        gift_recipient_email: member.email,
      });
      await giver.press('Pay');
    });
    await browser.open(link);
    await browser.press('Redeem');
    await expectAccess(page, 'full', 'Golden');
    await expectTiersInGhost(ghost, member.email, ['gold']);

    await browser.open(`${shop.url}/account/delete`);
    await browser.press('Delete my account', { confirm: 'yes' });
    await eventually(async () => expect((await memberAt(ghost, member.email)).tiers).toEqual([]));
  });
});
