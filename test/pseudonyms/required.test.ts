import { expect, it } from 'vitest';
import { presentPseudonym } from '../../packages/credentials/src/bbs/holder/index.ts';
import { AUTH_METHODS, buyCredential, present, readsWith } from '../credentials/support.ts';
import { bearer, billingOf, buy, eventually, getFeed, postJson, refusal } from '../support/client.ts';
import { openShop } from '../support/shop.ts';
import { discoveryOf, enrol, REQUIRED } from './support.ts';

it('gives a buyer their billing and a credential, and lets only its pseudonym read', async () => {
  const shop = await openShop({ config: REQUIRED });
  const member = await buy(shop.url);
  expect(member).toMatchObject({ scope: 'account', feed_url: `${shop.url}/feed/om/` });
  expect(await billingOf(shop.url, member).list()).toHaveLength(1);
  expect(await refusal(fetch(member.feed_url, bearer(member.token)))).toEqual([403, 'pseudonym_required']);

  const token = await presentPseudonym(shop.url, await enrol(shop, member));
  expect(await readsWith(shop, token)).toBe(true);
  const billing = fetch(`${shop.url}/api/om/memberships`, bearer(token.access_token));
  expect(await refusal(billing)).toEqual([403, 'insufficient_scope']);

  const thanks = await (await fetch(`${shop.url}/thanks?session_id=${member.session_id}`)).text();
  const [welcome] = await eventually(async () => {
    const mail = await shop.mail();
    expect(mail).toHaveLength(1);
    return mail;
  });
  for (const text of [thanks, welcome.text]) {
    expect(text).toContain('pseudonym');
    expect(text).not.toMatch(/\/feed\/om\/[\w-]{10}|\/apps\/|private feed|mailed your feed/);
  }
}, 60_000);

it('stops all that identifies a reader, also what was given out before it was required', async () => {
  const shop = await openShop();
  await shop.restart({ auth_methods: AUTH_METHODS });
  const member = await buyCredential(shop);
  const pass = await (await present(shop, member)).json();
  const paid = await getFeed(`${shop.url}/feed/om/`, bearer(member.token));
  const places = [
    `${shop.url}/feed/om/`,
    paid.item('Paid').om.unlock,
    paid.item('Episode').enclosures[0].url,
  ];
  for (const url of places) expect((await fetch(url, bearer(pass.access_token))).status).toBe(200);

  await shop.restart(REQUIRED);
  for (const url of places)
    for (const token of [member.token, pass.access_token])
      expect(await refusal(fetch(url, bearer(token)))).toEqual([403, 'pseudonym_required']);
  expect(await refusal(fetch(member.feed_url))).toEqual([401, 'invalid_token']);
  const exchange = postJson(`${shop.url}/api/om/token`, { feed_token: member.feed_token });
  expect(await refusal(exchange)).toEqual([401, 'invalid_token']);
  expect(await refusal(present(shop, member))).toEqual([403, 'pseudonym_required']);
  const plain = postJson(`${shop.url}/api/om/credentials`, { proof: {} }, bearer(member.token));
  expect(await refusal(plain)).toEqual([403, 'pseudonym_required']);
  const { refresh_token } = member;
  const renewed = await postJson(`${shop.url}/api/om/token`, { grant_type: 'refresh_token', refresh_token });
  expect((await renewed.json()).scope).toBe('account');
});

it('declares the posture, and tells buyers its limits', async () => {
  const shop = await openShop();
  const subscribePage = async () => (await fetch(`${shop.url}/subscribe`)).text();
  expect(await subscribePage()).not.toContain('pseudonym');
  for (const [level, auth_methods, issuance_formats] of [
    ['pseudonymous', ['url-token', 'bearer', 'vc-presentation'], ['eddsa-rdfc-2022', 'vc+jwt', 'bbs-2023']],
    ['pseudonymous-required', ['vc-presentation'], ['bbs-2023']],
  ]) {
    await shop.restart({ privacy_mode: level });
    expect(await discoveryOf(shop)).toMatchObject({
      privacy: { level },
      auth_methods,
      verifiable_credentials: { cryptosuite: 'bbs-2023', issuance_formats },
    });
    expect((await getFeed(`${shop.url}/feed/om/`)).text).toContain(`<om:privacy>${level}</om:privacy>`);
    const page = await subscribePage();
    for (const limit of ['IP address', 'payment provider knows', 'What you read and when'])
      expect(page).toContain(limit);
    expect(page).not.toMatch(/anonym/i);
  }
});
