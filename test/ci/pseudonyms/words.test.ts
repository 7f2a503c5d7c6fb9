import { expect, it } from 'vitest';
import { buyGroup, openGroupShop } from '../../groups/support.ts';
import { csv, terminalAt } from '../../import/rig.ts';
import { REQUIRED } from '../../pseudonyms/support.ts';
import { buy, startCheckout } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { OWNER, openDashboard, openMember } from '../../support/owner.ts';
import { openShop } from '../../support/shop.ts';
import { nextLetter, signIn, subscribe, visitor } from '../../support/visitor.ts';

const PROMISE = /(your|their|private) (new )?feed|feed (of their own|URL|token)|(the|a) feed address/i;
const DISCLAIMER = 'There is no private feed address';

const expectNoPromise = (...texts) => {
  for (const text of texts) expect.soft(text.replace(DISCLAIMER, '')).not.toMatch(PROMISE);
};
const allMail = async (shop) => (await shop.mail()).map(({ subject, text }) => `${subject}\n${text}`);

it('promises a buyer no feed of their own', async () => {
  const shop = await openShop({ config: REQUIRED });
  const browser = visitor();
  const thanks = await subscribe(shop, browser);
  expectNoPromise(thanks.text, (await browser.press('Save this', { email: 'nonsense' })).text);
  await browser.open(thanks.url);
  expectNoPromise((await browser.press('Save this', { email: 'other@example.com' })).text);
  expectNoPromise((await browser.press('Manage billing')).text);

  const member = await buy(shop.url, {}, { email: 'other@example.com' });
  await signIn(shop, 'other@example.com', browser);
  expectNoPromise(browser.page.text, (await browser.follow('Delete my account')).text);
  const debit = await startCheckout(shop.url);
  await debit.play('pay', { email: 'slow@example.com', delayed: true });
  await shop.settled();
  const waiting = await visitor().open(`${shop.url}/thanks?session_id=${debit.session_id}`);
  expect(waiting.text).toContain('on its way');
  expectNoPromise(waiting.text);
  await member.play('cancel');
  await shop.settled();
  passTime(2 * 3_600_000);
  const later = await visitor().open(thanks.url);
  expect(later.text).toContain('You are a member');
  expectNoPromise(later.text, (await browser.press('Delete my account', { confirm: 'yes' })).text);
  expectNoPromise(...(await allMail(shop)));
});

it('promises none to those who join for free, get a seat or are imported', async () => {
  const tiers = [
    { id: 'free', name: 'Friend', free: true },
    { id: 'paid', name: 'Supporter' },
    { id: 'founding', name: 'Founder' },
  ];
  const shop = await openGroupShop({ config: { ...REQUIRED, tiers } });
  const browser = visitor();
  expectNoPromise((await browser.open(`${shop.url}/subscribe`)).text);
  expectNoPromise((await browser.press('Join for free', { email: 'nonsense' })).text);
  const email = 'friend@example.com';
  const { link } = await nextLetter(shop, email, /join/, () => browser.press('Join', { email }));
  await browser.open(link);
  expectNoPromise((await browser.press('Join')).text);

  const group = await buyGroup(shop);
  expectNoPromise((await group.tryToInvite('ada@example.com')).text);
  const terminal = await terminalAt(shop.folder);
  const file = csv('email,tier,until', 'patron@example.com,paid,2090-05-01');
  expect((await terminal.import(file, { invite: true })).invited).toBe(1);
  await shop.settled();
  expectNoPromise(...(await allMail(shop)));
});

it('offers the publisher none to mail or replace', async () => {
  const shop = await openShop({ config: { ...REQUIRED, owners: [OWNER] } });
  await buy(shop.url);
  const owner = await openDashboard(shop);
  expectNoPromise((await openMember(shop, owner, 'reader@example.com')).text);
  expectNoPromise((await owner.press('Mail ')).text, (await owner.follow('Give a tier')).text);
  await owner.follow('Back');
  expect((await owner.follow('Revoke')).text).toContain('up to an hour');
  await owner.follow('Back');
  expectNoPromise(
    (await owner.follow('Sign out their apps')).text,
    (await owner.press('Sign them out')).text,
  );
  await shop.settled();
  expectNoPromise(...(await allMail(shop)));
});
