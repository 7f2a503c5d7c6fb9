import { describe, expect, it } from 'vitest';
import { HOUR } from '../../packages/core/src/index.ts';
import { accessOf, bearer, buy } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { askForDashboard, OWNER, openDashboard, openMember } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { askToSignIn, signIn, visitor } from '../support/visitor.ts';

const config = { owners: ['Owner@Example.com'] };
const PAGES = ['', '/members', '/members/ID', '/members/ID/revoke', '/grant', '/health', '/audit'];
const FORMS = [
  '/grant',
  '/retry',
  '/discard',
  ...['grant', 'revoke', 'resend', 'replace'].map((step) => `/members/ID/${step}`),
];

describe('the dashboard', () => {
  it("opens to no member's session or token, even if that member is an owner, and shows no token", async () => {
    const shop = await openShop({ config, path: '/members' });
    const bought = await buy(shop.url, {}, { email: OWNER });
    const member = await signIn(shop, OWNER);
    const owner = await openDashboard(shop);
    const id = (await openMember(shop, owner, OWNER)).url.split('/').at(-1);
    const [ownerCookie] = owner.cookies.keys();
    const [[memberCookie, memberSecret]] = member.cookies;

    const credentials = [
      {},
      bearer(bought.token),
      bearer(bought.feed_token),
      ...[
        `${memberCookie}=${memberSecret}`,
        ...[memberSecret, bought.feed_token, bought.token, ''].map((value) => `${ownerCookie}=${value}`),
      ].map((cookie) => ({ headers: { cookie } })),
    ];
    for (const [method, paths] of Object.entries({ GET: PAGES, POST: FORMS })) {
      for (const path of paths) {
        for (const init of credentials) {
          const url = `${shop.url}/admin${path.replace('ID', id)}?token=${bought.feed_token}`;
          const { status, headers } = await fetch(url, { ...init, method, redirect: 'manual' });
          expect([status, headers.get('location')], `${method} ${path}`).toEqual([
            303,
            '/members/admin/sign-in',
          ]);
        }
      }
    }
    for (const path of PAGES) {
      const { html, headers } = await owner.open(`${shop.url}/admin${path.replace('ID', id)}`);
      for (const secret of [bought.feed_token, bought.token, bought.refresh_token, bought.session_id])
        expect(html).not.toContain(secret);
      expect(headers.get('cache-control')).toBe('no-store');
    }
    expect((await owner.open(`${shop.url}/account`)).url).toBe(`${shop.url}/sign-in`);
    expect(await accessOf(bought)).toBe('full');
  });

  it("mails only owners, by links that work once and that are not a member's", async () => {
    const shop = await openShop({ config });
    await buy(shop.url, {}, { email: OWNER });
    const browser = visitor();
    await browser.open(`${shop.url}/admin`);
    const toStranger = await browser.press('Mail me', { email: 'stranger@example.com' });
    const { link } = await askForDashboard(shop, browser, OWNER.toUpperCase());
    expect(browser.page.text.replace(OWNER.toUpperCase(), '')).toBe(
      toStranger.text.replace('stranger@example.com', ''),
    );
    await shop.settled();
    expect((await shop.mail()).map(({ to }) => to)).not.toContain('stranger@example.com');

    const membersLink = (await askToSignIn(shop, OWNER)).link;
    expect((await browser.open(membersLink.replace('/sign-in/link', '/admin/link'))).status).toBe(410);
    expect((await browser.open(link.replace('/admin/link', '/sign-in/link'))).status).toBe(410);
    await visitor().open(link);
    await browser.open(link);
    expect((await browser.press('Open the dashboard')).text).toContain('Overview');
    expect((await visitor().open(link)).status).toBe(410);
  });

  it('refuses a form from another site, or without its token', async () => {
    const shop = await openShop({ config });
    const bought = await buy(shop.url);
    const owner = await openDashboard(shop);
    await openMember(shop, owner, 'reader@example.com');
    const { url } = await owner.follow('Revoke');
    expect((await owner.press('Revoke', {}, { 'sec-fetch-site': 'cross-site' })).status).toBe(403);
    await owner.open(url);
    expect((await owner.press('Revoke', { form_token: 'guess' })).status).toBe(403);
    expect(await accessOf(bought)).toBe('full');
  });

  it('shuts on signing out, after twelve hours, and when the owner leaves the config', async () => {
    const shop = await openShop({ config });
    const isShut = async (browser) => (await browser.open(`${shop.url}/admin`)).url.endsWith('/sign-in');
    const leaving = await openDashboard(shop);
    const copy = visitor();
    for (const [name, value] of leaving.cookies) copy.cookies.set(name, value);
    await leaving.press('Sign out');
    expect(await isShut(copy)).toBe(true);

    const staying = await openDashboard(shop);
    const { link } = await askForDashboard(shop);
    await shop.restart({ owners: 'other@example.com' });
    expect([await isShut(staying), (await visitor().open(link)).status]).toEqual([true, 410]);
    await shop.restart();
    expect(await isShut(staying)).toBe(false);
    passTime(12 * HOUR);
    expect(await isShut(staying)).toBe(true);
  });
});
