import { createHmac, randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { DAY, formatInstant } from '../../../packages/core/src/index.ts';
import { hashSecret } from '../../../packages/store/src/index.ts';
import { presentationFor, send } from '../../credentials/support.ts';
import { bearer, eventually, postJson, startCheckout } from '../../support/client.ts';
import { oauthReader, REDIRECT } from '../../support/oauth.ts';
import { SHOW } from '../../support/portcast.ts';
import { askToSignIn, nextLetter, visitor } from '../../support/visitor.ts';
import { READER } from './shop.ts';

// A way in is prepared while all is well. `send` makes the same request each time that it is called, `gives` is in
// its answer when it works, and `check` looks at what must follow. It `needs` nothing, or to read, or to write.

const PAID = 'Paid words';
const unique = (name) => `${name}-${randomUUID()}@example.com`;
const seconds = () => Math.floor(Date.now() / 1000);
const cookieOf = ({ cookies }) => [...cookies].map((pair) => pair.join('=')).join('; ');
const open = (browser, url) => fetch(url, { headers: { cookie: cookieOf(browser) }, redirect: 'manual' });

const needing = (needs) => (gives, request) => (scene) => ({ needs, gives, send: () => request(scene) });
const [forAll, reading, writing] = ['nothing', 'read', 'write'].map(needing);

function pressing(browser, button, typed = {}) {
  const { action, fields } = browser.formWith(button);
  const body = new URLSearchParams({ ...fields, ...typed });
  return () =>
    fetch(action, { method: 'POST', headers: { cookie: cookieOf(browser) }, body, redirect: 'manual' });
}

/** For a checkout that is paid, of which nothing else tells the server. */
const webhook =
  (psp, requestFor) =>
  async ({ shop }) => {
    const checkout = await startCheckout(shop.url, { psp });
    await checkout.play('pay?webhooks=drop', { email: unique(psp) });
    const stored = () => shop.billing.store.checkouts.bySecretHash(hashSecret(checkout.session_id));
    const request = requestFor((await stored()).hint.id, shop.sandbox);
    return {
      needs: 'write',
      gives: 'received',
      send: () => fetch(`${shop.url}/api/om/webhook/${psp}`, { method: 'POST', ...request }),
      check: () => eventually(async () => expect((await stored()).state).toBe('fulfilled'), 10_000),
    };
  };

const tokenRequest = ({ shop, feed }, fields) => ({
  needs: 'write',
  gives: 'refresh_token',
  send: () => postJson(`${shop.url}/api/om/token`, fields),
  async check(answer) {
    const { access_token, refresh_token } = JSON.parse(answer);
    expect(await (await fetch(feed, bearer(access_token))).text()).toContain(PAID);
    const next = { grant_type: 'refresh_token', refresh_token, client_id: fields.client_id };
    expect((await postJson(`${shop.url}/api/om/token`, next)).status).toBe(200);
  },
});

export const WAYS_IN = {
  'the public feed': forAll('Free words', ({ feed }) => fetch(feed)),
  discovery: forAll('paid-monthly', ({ shop }) => fetch(`${shop.url}/.well-known/open-membership`)),
  '/healthz': forAll('ok', ({ shop }) => fetch(`${shop.url}/healthz`)),
  '/readyz': reading('ok', ({ shop }) => fetch(`${shop.url}/readyz`)),

  'a feed by its URL': reading(PAID, ({ member }) => fetch(member.feed_url)),
  'a feed on a new device': ({ member }) => {
    const headers = { 'user-agent': `Player${randomUUID().replace(/[^a-f]/g, '')}/1.0` };
    return { needs: 'read', gives: PAID, send: () => fetch(member.feed_url, { headers }) };
  },
  'a feed by bearer token': reading(PAID, ({ feed, member }) => fetch(feed, bearer(member.token))),
  'a feed by DPoP': reading(PAID, ({ boundApp }) => boundApp.fetch()),
  'a feed by password': reading(PAID, ({ feed, password }) =>
    fetch(feed, { headers: { authorization: `Basic ${btoa(`${READER}:${password}`)}` } }),
  ),
  'a feed by credential': reading(PAID, ({ feed, pass }) => fetch(feed, bearer(pass.access_token))),
  'an episode': reading('\x01\x02\x03', ({ episode }) => fetch(episode)),
  'an item': reading(PAID, ({ unlock, member }) => fetch(unlock, bearer(member.token))),
  'an item by Lightning': reading(PAID, ({ unlock, preimage }) =>
    fetch(unlock, { headers: { authorization: `Lightning ${preimage}` } }),
  ),
  'a Lightning invoice': writing('invoice', ({ unlock }) => fetch(`${unlock}/invoice`, { method: 'POST' })),

  "Stripe's webhook": webhook('stripe', (id, { stripe }) => {
    const body = JSON.stringify({
      type: 'checkout.session.completed',
      livemode: false,
      data: { object: { id } },
    });
    const at = seconds();
    const signature = createHmac('sha256', stripe.webhookSecret).update(`${at}.${body}`).digest('hex');
    return { body, headers: { 'stripe-signature': `t=${at},v1=${signature}` } };
  }),
  "Mollie's webhook": webhook('mollie', (id) => ({ body: new URLSearchParams({ id }) })),
  'the grant API': ({ shop, grantKey }) => {
    const [id, at, until] = [randomUUID(), seconds(), formatInstant(Date.now() + DAY)];
    const body = JSON.stringify({
      type: 'grant',
      reference: id,
      tier: 'paid',
      until,
      email: unique('granted'),
    });
    const signature = createHmac('sha256', grantKey).update(`${id}.${at}.${body}`).digest('base64');
    const headers = { 'webhook-id': id, 'webhook-timestamp': at, 'webhook-signature': `v1,${signature}` };
    return {
      needs: 'write',
      gives: '"state":"active"',
      send: () => fetch(`${shop.url}/api/om/grants`, { method: 'POST', headers, body }),
      check: async (answer) =>
        expect(await (await fetch(JSON.parse(answer).feed_url)).text()).toContain(PAID),
    };
  },

  'a checkout': writing('checkout_url', ({ shop }) =>
    postJson(`${shop.url}/api/om/checkout`, { offer_id: 'paid-monthly' }),
  ),
  'the subscribe form': async ({ shop }) => {
    const browser = visitor();
    await browser.open(`${shop.url}/subscribe`);
    return { needs: 'write', gives: shop.sandbox.url, send: pressing(browser, 'Subscribe') };
  },
  "a checkout's tokens": writing('refresh_token', ({ member }) => member.poll()),
  'a list of memberships': reading('memberships', ({ shop, member }) =>
    fetch(`${shop.url}/api/om/memberships`, bearer(member.token)),
  ),
  'a gift': async ({ shop }) => {
    const friend = unique('friend');
    const order = { offer_id: 'paid-yearly', as_gift: true, gift_recipient_email: friend };
    const checkout = await startCheckout(shop.url, order);
    const { text } = await nextLetter(shop, friend, /./, () =>
      checkout.play('pay', { email: unique('giver') }),
    );
    const token = /token=(\w+)/.exec(text)[1];
    return { needs: 'write', gives: 'feed_url', send: () => postJson(`${shop.url}/gift/redeem`, { token }) };
  },

  'an authorization code': async (scene) => {
    const app = await oauthReader(scene.feed);
    return tokenRequest(scene, {
      grant_type: 'authorization_code',
      client_id: app.client.client_id,
      code: (await app.askConsent(scene.browser)).searchParams.get('code'),
      redirect_uri: REDIRECT,
      code_verifier: app.verifier,
    });
  },
  'a refresh token': async (scene) => {
    const { client, tokens } = await (await oauthReader(scene.feed)).signIn(scene.browser);
    const { refresh_token } = tokens;
    return tokenRequest(scene, { grant_type: 'refresh_token', client_id: client.client_id, refresh_token });
  },
  'a feed token for a bearer token': reading('access_token', ({ shop, member }) =>
    postJson(`${shop.url}/api/om/token`, { feed_token: member.feed_token }),
  ),
  'a presentation': async ({ shop, member }) => {
    const presentation = await presentationFor(shop, member);
    return { needs: 'write', gives: 'access_token', send: () => send(shop, presentation) };
  },

  "a member's session": reading(READER, ({ shop, browser }) => open(browser, `${shop.url}/account`)),
  "the owner's session": reading(READER, ({ shop, dashboard }) =>
    open(dashboard, `${shop.url}/admin/members`),
  ),
  'asking for a link': async ({ shop }) => {
    const browser = visitor();
    await browser.open(`${shop.url}/sign-in`);
    return {
      needs: 'write',
      gives: 'Check your mail',
      send: pressing(browser, 'Mail me', { email: unique('asker') }),
    };
  },
  'a mailed link': async ({ shop }) => {
    const [email, browser] = [unique('signer'), visitor()];
    const checkout = await startCheckout(shop.url);
    await nextLetter(shop, email, /^Welcome/, () => checkout.play('pay', { email }));
    await browser.open((await askToSignIn(shop, email)).link);
    return { needs: 'write', gives: '/account', send: pressing(browser, 'Sign in') };
  },

  'reading by SCIM': reading('totalResults', ({ shop, team }) =>
    fetch(`${shop.url}/scim/v2/Users`, bearer(team.scimToken)),
  ),
  'writing by SCIM': ({ shop, team }) => {
    const user = { schemas: ['urn:ietf:params:scim:schemas:core:2.0:User'], userName: unique('staff') };
    const send = () => postJson(`${shop.url}/scim/v2/Users`, user, bearer(team.scimToken));
    return { needs: 'write', gives: user.userName, send };
  },
  'reading by PortCast': reading('subscriptions', ({ syncApp }) => syncApp.call('GET', '/subscriptions')),
  'writing by PortCast': ({ syncApp }) => {
    const id = randomUUID();
    const show = { ...SHOW, subscriptionId: id, feedUrl: `https://owls.example/${id.slice(0, 4)}.xml` };
    return {
      needs: 'write',
      send: () => syncApp.call('POST', '/import', { subscriptions: [show], episodes: [] }),
      check: async () => expect(JSON.stringify(await syncApp.exported())).toContain(show.feedUrl),
    };
  },
};

/** Tries for what is gated, without a right to it. */
export const strangersAt = ({ feed, unlock, episode, member }) => [
  () => fetch(`${feed}${'0'.repeat(40)}/`),
  () => fetch(feed, bearer('made-up')),
  () => fetch(feed, { headers: { authorization: `Basic ${btoa('someone:made-up')}` } }),
  () => fetch(unlock),
  () => fetch(unlock, { headers: { authorization: `Lightning ${'0'.repeat(64)}` } }),
  () => fetch(episode.replace(member.feed_token, '0'.repeat(40))),
];

export async function prepare(scene, name) {
  return { name, ...(await WAYS_IN[name](scene)) };
}

const gistOf = (answer) => answer.split('<main').at(-1).slice(0, 300);

/** Gives the check of what must follow. */
export async function expectToWork({ name, send, gives, check }, sent = send()) {
  const response = await sent;
  const answer = await response.text();
  const isAsWanted =
    response.status < 400 && `${answer} ${response.headers.get('location')}`.includes(gives ?? '');
  expect.soft(isAsWanted, `${name}: ${response.status} ${gistOf(answer)}`).toBe(true);
  return () => check?.(answer);
}

export async function expectUnavailable(name, sent) {
  const response = await sent;
  const answer = await response.text();
  const header = (key) => response.headers.get(key);
  expect
    .soft(
      [response.status, header('retry-after'), header('www-authenticate'), header('set-cookie')],
      `${name}: ${gistOf(answer)}`,
    )
    .toEqual([503, '30', null, null]);
}
