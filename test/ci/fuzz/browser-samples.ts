import { DomUtils } from 'htmlparser2';
import { expect } from 'vitest';
import { DAY } from '../../../packages/core/src/index.ts';
import { MAIL_QUEUE } from '../../../packages/mail/src/index.ts';
import { linkToDashboard } from '../../../packages/roster/src/index.ts';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { buyGroup } from '../../groups/support.ts';
import { billingOf, buy } from '../../support/client.ts';
import { OWNER, openDashboard, openMember } from '../../support/owner.ts';
import { askToSignIn, signIn, visitor } from '../../support/visitor.ts';

// What the browsers of visitors, members and owners send.

let people = 0;
export const newAddress = () => `person${people++}@example.com`;

export async function newMember(shop, order = {}) {
  const email = newAddress();
  const purchase = await buy(shop.url, { customer_email: email, ...order }, { email });
  return { ...purchase, email, browser: await signIn(shop, email) };
}

const headersOf = ({ cookies }) => ({
  accept: 'text/html',
  cookie: [...cookies].map((pair) => pair.join('=')).join('; '),
});

/** The form of a page whose action ends in `action`, as its first button sends it. */
export async function formOn(browser, pageUrl, action, typed = {}) {
  const { document, text } = await browser.open(pageUrl);
  const isIt = ({ name, attribs }) => name === 'form' && attribs.action?.split('?')[0].endsWith(action);
  const form = DomUtils.findOne(isIt, document.children);
  expect(form, `a form for ${action} in: ${text}`).not.toBeNull();
  const inputs = DomUtils.findAll(({ attribs }) => attribs.name, form.children).reverse();
  const fields = Object.fromEntries(inputs.map(({ attribs }) => [attribs.name, attribs.value ?? '']));
  return {
    url: new URL(form.attribs.action, pageUrl).href,
    headers: headersOf(browser),
    form: { ...fields, ...typed },
  };
}

/** Pages and forms below `base`, for a browser whose page shows the token of its forms. */
function within(base, browser) {
  const headers = headersOf(browser);
  const form_token = /name="form_token" value="([^"]+)"/.exec(browser.page.html)?.[1] ?? '';
  return {
    page: (path) => ({ url: base + path, headers }),
    form: (path, fields = {}) => ({ url: base + path, headers, form: { form_token, ...fields } }),
  };
}

export async function visitorSamples(shop) {
  const { url } = shop;
  const { session_id } = await buy(url, {}, { email: newAddress() });
  const { page } = within(url, { cookies: [], page: { html: '' } });
  const form = (path, fields) => ({ url: url + path, form: fields });
  const gift = { as_gift: 'true', gift_recipient_email: newAddress(), gift_message: 'For you' };
  return [
    page('/'),
    page('/subscribe?currency=USD'),
    page('/subscribe/details?offer_id=paid-yearly&as_gift=true&psp=mollie'),
    page(`/thanks?session_id=${session_id}&corrected=yes`),
    page('/sign-in?next=/oauth/authorize?a=b'),
    page('/admin/sign-in'),
    page((await askToSignIn(shop, (await newMember(shop)).email)).link.slice(url.length)),
    form('/subscribe', {
      offer_id: 'paid-yearly',
      psp: 'mollie',
      currency: 'USD',
      customer_email: newAddress(),
      ...gift,
    }),
    form('/subscribe', { offer_id: 'team', psp: 'stripe', seats: '5' }),
    form('/thanks/billing', { session_id }),
    form('/sign-in', { email: (await newMember(shop)).email, next: '/oauth/authorize?a=b' }),
    () => form('/join', { email: newAddress(), tier: 'free' }),
    form('/admin/sign-in', { email: 'second-owner@example.com' }),
  ];
}

export async function accountSamples(shop) {
  const member = await newMember(shop);
  const { page, form } = within(`${shop.url}/account`, member.browser);
  const billing = `/memberships/${(await billingOf(shop.url, member).membership()).id}`;
  const pages = [
    '?done=resumed',
    '/replace-feed',
    '/address',
    '/data.json',
    '/delete',
    '/shows.portcast.json',
    '/delete-listening',
  ];
  return [
    ...[...pages, `${billing}/plan`, `${billing}/cancel`].map(page),
    form(`${billing}/quote`, { offer_id: 'founding-yearly' }),
    form(`${billing}/payment-method`),
    form(`${billing}/cancel`),
    form(`${billing}/resume`),
    form(
      `${billing}/change`,
      await billingOf(shop.url, member)
        .do('quote', { offer_id: 'founding-yearly' })
        .then(({ quote }) => ({ quote })),
    ),
    form('/app-password', { name: 'Phone' }),
    form('/disconnect', { id: 'a' }),
    form('/remove-device', { id: 'a' }),
    form('/delete-listening'),
    form('/replace-feed'),
    async () => form('/address', { email: newAddress() }),
  ];
}

export async function ownerSamples(shop) {
  const { email } = await newMember(shop);
  const browser = await openDashboard(shop);
  const { url, html } = await openMember(shop, browser, email);
  const { page, form } = within(`${shop.url}/admin`, browser);
  const member = url.slice(`${shop.url}/admin`.length);
  const membership = /membership=([\w-]+)/.exec(html)[1];
  const grant = { tier: 'founding', until: '2099-01-31', name: 'Ada', welcome: 'yes' };
  const after = `after=${Date.now()}.a`;
  return [
    ...['?span=month', `/members?search=person&${after}`, '/grant', '/health', `/audit?${after}`].map(page),
    ...['?done=granted', '/grant', '/replace', `/revoke?membership=${membership}`].map((path) =>
      page(member + path),
    ),
    form('/grant', { ...grant, email: newAddress() }),
    form(`${member}/grant`, grant),
    form(`${member}/resend`),
    form(`${member}/replace`),
    form(`${member}/revoke`, { membership }),
    form('/retry'),
    async () => {
      const id = `letter ${newAddress()}`;
      const letter = { id, queue: MAIL_QUEUE, kind: 'letter', payload: {}, runAt: Date.now() + DAY };
      await shop.roster.store.jobs.request(letter, Date.now());
      await runSql(shop.database, `update jobs set failures = 1 where id = '${id}'`);
      return form('/discard', { id });
    },
  ];
}

export async function groupSamples(shop) {
  const group = await buyGroup(shop, { offer_id: 'club', seats: 50 }, newAddress());
  const { page, form } = within(group.pageUrl, group.browser);
  const seatOf = async (email) => {
    await group.invite(email);
    const seats = `select memberships.id from memberships join members on members.id = member_id where email = '${email}'`;
    return (await runSql(shop.database, seats))[0].id;
  };
  const holder = newAddress();
  const seat = await seatOf(holder);
  const leaving = within(`${shop.url}/account/seats/${seat}/leave`, await signIn(shop, holder));
  const team = await buyGroup(shop, { offer_id: 'team', seats: 5 }, newAddress());
  return [
    page('?page=1&done=invited'),
    form('/invite', { email: newAddress() }),
    form('/remove', { seat: await seatOf(newAddress()) }),
    leaving.page(''),
    leaving.form(''),
    within(team.pageUrl, team.browser).form('/token'),
  ];
}

/** Each needs a new person once it has been accepted. */
export function costlySamples(shop) {
  const { url } = shop;
  const join = async () => {
    const email = newAddress();
    await buy(url, {}, { email });
    return email;
  };
  return [
    async () => {
      const { session_id } = await buy(url, {}, { email: newAddress() });
      return { url: `${url}/thanks/address`, form: { session_id, email: newAddress() } };
    },
    async () => formOn(visitor(), (await askToSignIn(shop, await join())).link, '/link'),
    async () => within(url, (await newMember(shop)).browser).form('/sign-out'),
    async () => within(url, (await newMember(shop)).browser).form('/account/delete', { confirm: 'yes' }),
    async () => ({ url: await linkToDashboard(shop.roster, OWNER) }),
    async () => formOn(visitor(), await linkToDashboard(shop.roster, OWNER), '/link'),
    async () => {
      const browser = visitor();
      await browser.open(await linkToDashboard(shop.roster, OWNER));
      await browser.press('Open the dashboard');
      return within(url, browser).form('/admin/sign-out');
    },
  ];
}
