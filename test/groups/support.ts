import { expect } from 'vitest';
import { buy, postJson } from '../support/client.ts';
import { openShop, POSTS, post, withOffers } from '../support/shop.ts';
import { nextLetter, signIn } from '../support/visitor.ts';

export const BUYER = 'buyer@example.com';

const OFFERS = {
  family: { group: 'family', price: 'USD 20', period: 'monthly' },
  'family-yearly': { group: 'family', price: 'USD 200', period: 'yearly' },
  team: { group: 'team', per_seat: true, price: 'USD 5', period: 'monthly' },
  club: { group: 'club', per_seat: true, price: 'USD 6', period: 'monthly' },
  'club-pass': { group: 'club', per_seat: true, price: 'USD 15', period: 'P3M', renews: false },
  'club-trial': { group: 'club', per_seat: true, price: 'USD 7', period: 'monthly', trial_days: 7 },
};

export const GROUPS = [
  { id: 'family', name: 'Family plan', kind: 'family', seats: 3 },
  { id: 'team', name: 'Team plan', kind: 'company', seats: 500, admin: 'self-managed' },
  { id: 'club', name: 'Club plan', seats: 50 },
];

const priceOf = (id, { price, period }) => ({
  id: `price_${id}`,
  product: 'prod_paid',
  name: id,
  currency: 'USD',
  amount: 100 * Number(price.slice(4)),
  period: { monthly: 'P1M', yearly: 'P1Y' }[period],
});

const scoped = (title, frontMatter) => ({
  [`posts/${title}.md`]: post(
    title,
    { date: '2026-01-05', access: 'locked', ...frontMatter },
    `${title} words.`,
  ),
});

export const GROUP_PRICES = Object.entries(OFFERS).map(([id, offer]) => priceOf(id, offer));

export const GROUP_OFFERS = Object.fromEntries(
  Object.entries(OFFERS).map(([id, offer]) => [
    id,
    { ...offer, tier: 'paid', checkout: { stripe: `price_${id}`, mollie: true } },
  ]),
);

/** The demo's shop, which also sells three groups through both providers. */
export function openGroupShop({ config = {}, engine = 'sqlite' } = {}) {
  return openShop({
    engine,
    prices: [...GROUP_PRICES, priceOf('special', { price: 'USD 3', period: 'monthly' })],
    config: withOffers(GROUP_OFFERS, {
      groups: GROUPS,
      limits: { checkouts_per_minute: 1000, sign_ins_per_minute: 1000 },
      revocation: { grace_hours: 48 },
      ...config,
    }),
    files: {
      ...POSTS,
      ...scoped('Alone', { tier: 'paid', scope: 'individual' }),
      ...scoped('Together', { tier: 'paid', scope: 'group' }),
      ...scoped('Team', { group: 'team', scope: 'group' }),
      ...scoped('Ruled', { access: undefined, tags: ['ruled'] }),
    },
  });
}

/** Does what gives an address a seat, and answers with what is mailed to it. */
export async function seatFrom(shop, email, cause) {
  const letter = await nextLetter(shop, email, /given a seat/, cause);
  return { ...letter, feed_url: /http\S+\/feed\/om\/\w+\//.exec(letter.text)[0] };
}

/** A buyer who has paid for a group and signed in, with their browser on its page. */
export async function buyGroup(shop, request = {}, email = BUYER) {
  const member = await buy(shop.url, { offer_id: 'family', customer_email: email, ...request }, { email });
  const browser = await signIn(shop, email);
  const { url } = await browser.follow('Manage seats');
  const open = () => browser.open(url);
  const tryToInvite = (address) =>
    browser.open(`${url}/invite`, {
      method: 'POST',
      body: new URLSearchParams({ form_token: formToken, email: address }),
    });
  const formToken = /name="form_token" value="([^"]+)"/.exec(browser.page.html)[1];
  return {
    ...member,
    browser,
    pageUrl: url,
    formToken,
    open,
    tryToInvite,
    invite: (address) =>
      seatFrom(shop, address, async () =>
        expect((await tryToInvite(address)).text).toContain('They have a seat'),
      ),
    async remove(address) {
      await open();
      return browser.press(`Remove ${address}`);
    },
  };
}

/** A company whose directory has a token. */
export async function buyTeam(shop, seats = 5, email = BUYER) {
  const group = await buyGroup(shop, { offer_id: 'team', seats }, email);
  const scimToken = tokenOn(await group.browser.press('Make a token'));
  return { ...group, scimToken, scim: scimClient(shop, scimToken) };
}

export const tokenOn = (page) => /<code>([0-9a-f]{48})</.exec(page.html)?.[1];

export function scimClient(shop, token) {
  return async (method, path, body) => {
    const response = await fetch(`${shop.url}/scim/v2${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        'content-type': 'application/scim+json; charset=utf-8',
      },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const { status, headers } = response;
    if (status === 204) return { status };
    expect(headers.get('content-type')).toMatch(/^application\/scim\+json/);
    return { status, headers, body: await response.json() };
  };
}

export const exchange = (shop, { feed_url }) =>
  postJson(`${shop.url}/api/om/token`, { feed_token: feed_url.split('/').at(-2) });
export const tokenOf = async (shop, seat) => (await (await exchange(shop, seat)).json()).token;
