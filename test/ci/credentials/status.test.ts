import * as oauth from 'oauth4webapi';
import { expect, test } from 'vitest';
import { DAY, HOUR, SECOND } from '../../../packages/core/src/index.ts';
import {
  readKeyring,
  replaceKeyring,
  retireKeys,
  rotateKeys,
} from '../../../packages/credentials/src/index.ts';
import {
  createHolder,
  obtainCredential,
  presentCredential,
  redeemGiftAsCredential,
} from '../../../packages/credentials/src/vc/index.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import {
  AUTH_METHODS,
  buyCredential,
  isSet,
  openIssuer,
  present,
  readsWith,
} from '../../credentials/support.ts';
import { buyGroup, openGroupShop } from '../../groups/support.ts';
import { bearer, buy, postJson, refusal, startCheckout } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { oauthReader } from '../../support/oauth.ts';
import { nextLetter, signIn } from '../../support/visitor.ts';

test.each([
  ['prospective-only', { dispute: false, refund: false }, 'sqlite'],
  ['chargeback-revocation', { dispute: true, refund: false }, 'sqlite'],
  ['full-revocation', { dispute: true, refund: true }, ENGINES.at(-1)],
])('under %s the bit follows the access table', async (policy, atOnce, engine) => {
  const shop = await openIssuer({ revocation: { policy, grace_hours: 48 } }, { engine });
  const events = { ...atOnce, cancel: false };
  const members = {};
  for (const event of [...Object.keys(events), 'stays'])
    members[event] = await buyCredential(shop, { format: 'vc+jwt' });
  const token = await (await present(shop, members.dispute)).json();
  const bits = async () => {
    const read = [];
    for (const [event, member] of Object.entries(members)) read.push([event, await isSet(member)]);
    return Object.fromEntries(read);
  };
  for (const event of Object.keys(events)) await members[event].play(event);
  await members.stays.play('refund', { amount: 100 });
  await shop.settled();
  expect(await readsWith(shop, token)).toBe(atOnce.dispute ? 401 : true);
  expect(await bits()).toEqual({ ...events, stays: false });
  await expect(
    obtainCredential(shop.url, members.cancel.holder, bearer(members.cancel.token)),
  ).rejects.toMatchObject({ code: 'not_entitled' });

  passTime(49 * HOUR);
  expect(await bits()).toEqual({ dispute: true, refund: true, cancel: true, stays: false });
  await members.dispute.play('win');
  await shop.settled();
  expect(await refusal(present(shop, members.dispute))).toEqual([403, 'credential_revoked']);
  const { holder, refresh_token } = members.dispute;
  const fresh = await (
    await postJson(`${shop.url}/api/om/token`, { grant_type: 'refresh_token', refresh_token })
  ).json();
  const credential = await obtainCredential(shop.url, holder, bearer(fresh.token));
  expect([await isSet({ credential }), await isSet(members.dispute)]).toEqual([false, true]);
});

test('a credential ends with its app, the feed URL that it came beside, or the account', async () => {
  const shop = await openIssuer();
  const [disconnected, replaced, deleted] = await Promise.all(
    ['a', 'b', 'c'].map((name) => buyCredential(shop, { email: `${name}@example.com`, format: 'vc+jwt' })),
  );
  await postJson(`${shop.url}/api/om/revoke`, { token: disconnected.refresh_token });
  const browser = await signIn(shop, 'b@example.com');
  await browser.follow('Replace my feed');
  await browser.press('Replace it');
  expect([await isSet(disconnected), await isSet(replaced), await isSet(deleted)]).toEqual([
    true,
    true,
    false,
  ]);
  const leaver = await signIn(shop, 'c@example.com');
  await leaver.follow('Delete my account');
  await leaver.press('Delete', { confirm: 'yes' });
  passTime(SECOND);
  expect(await isSet(deleted)).toBe(true);
});

test.each(ENGINES)(
  'a member gets ten keys a day, each with a bit of its own at a random place (%s)',
  async (engine) => {
    const shop = await openIssuer({}, { engine });
    const { token } = await buy(shop.url);
    const holders = await Promise.all(Array.from({ length: 11 }, () => createHolder()));
    const ask = (holder) => obtainCredential(shop.url, holder, bearer(token));
    const answers = await Promise.allSettled(holders.map(ask));
    expect(answers.flatMap(({ reason }) => reason?.code ?? [])).toEqual(['rate_limited']);
    const indexes = answers.flatMap(({ value }) =>
      value ? Number(value.credentialStatus.statusListIndex) : [],
    );
    expect(new Set(indexes).size).toBe(10);
    expect(Math.max(...indexes) - Math.min(...indexes)).toBeGreaterThan(10_000);
    const again = await ask(holders[answers.findIndex(({ value }) => value)]);
    expect(Number(again.credentialStatus.statusListIndex)).toBe(indexes[0]);
  },
);

test('a token does not outlast its credential, which does not outlast what was paid', async () => {
  const shop = await openIssuer();
  const member = await buyCredential(shop);
  const left = () => Date.parse(member.credential.validUntil) - Date.now();
  expect(left()).toBeLessThan(40 * DAY);
  passTime(left() - 600 * SECOND);
  expect(
    (await presentCredential(shop.url, member.holder, member.credential)).expires_in,
  ).toBeLessThanOrEqual(600);
  passTime(601 * SECOND);
  expect(await refusal(present(shop, member))).toEqual([401, 'credential_expired']);
});

test('credentials survive a rotation of the keys, and end when those are retired', async () => {
  const shop = await openIssuer();
  const old = [await buyCredential(shop), await buyCredential(shop, { format: 'vc+jwt' })];
  const file = `${shop.folder}/data/keys.json`;
  await replaceKeyring(file, rotateKeys(await readKeyring(file)));
  const fresh = await buyCredential(shop);
  for (const member of old) expect((await present(shop, member)).status).toBe(200);
  await replaceKeyring(file, retireKeys(await readKeyring(file)));
  for (const member of old)
    expect(await refusal(present(shop, member))).toEqual([401, 'invalid_presentation']);
  expect((await present(shop, fresh)).status).toBe(200);
});

test.each(['a stranger', 'a signed-in app'])(
  '%s redeems a gift into a credential, and a bad proof leaves it unspent',
  async (who) => {
    const shop = await openIssuer();
    const to = 'friend@example.com';
    const checkout = await startCheckout(shop.url, {
      offer_id: 'paid-yearly',
      as_gift: true,
      gift_recipient_email: to,
    });
    const { link } = await nextLetter(shop, to, /./, () =>
      checkout.play('pay', { email: 'giver@example.com' }),
    );
    const [code] = new URL(link).searchParams.values();
    const holder = await createHolder();
    const impostor = { ...(await createHolder()), did: holder.did };
    await expect(redeemGiftAsCredential(shop.url, impostor, { code })).rejects.toMatchObject({
      code: 'invalid_presentation',
    });
    const reader = await oauthReader(`${shop.url}/feed/om/`);
    if (who !== 'a stranger') {
      await buy(shop.url, {}, { email: to });
      await reader.signIn(await signIn(shop, to), { scope: 'feed account' });
    }
    const { credential } = await redeemGiftAsCredential(
      shop.url,
      holder,
      { code },
      reader.tokens && bearer(reader.tokens.access_token),
    );
    expect(Date.parse(credential.validUntil)).toBeGreaterThan(Date.now() + 360 * DAY);
    expect(await readsWith(shop, await presentCredential(shop.url, holder, credential))).toBe(true);
    await expect(redeemGiftAsCredential(shop.url, holder, { code })).rejects.toMatchObject({
      code: 'gift_redeemed',
    });
  },
);

test('a seat is named in its credential, whose bit is set when the seat is taken away', async () => {
  const shop = await openGroupShop({ config: { auth_methods: AUTH_METHODS } });
  const family = await buyGroup(shop);
  await family.invite('ada@example.com');
  const reader = await oauthReader(`${shop.url}/feed/om/`);
  await reader.signIn(await signIn(shop, 'ada@example.com'), { scope: 'feed account' });
  const holder = await createHolder();
  const credential = await obtainCredential(shop.url, holder, bearer(reader.tokens.access_token));
  expect(credential.credentialSubject).toMatchObject({
    group: { id: `${shop.url}/groups#family`, kind: 'family', orgId: expect.any(String) },
    seatId: expect.any(String),
  });
  const token = await presentCredential(shop.url, holder, credential);
  const feed = await (await fetch(`${shop.url}/feed/om/`, bearer(token.access_token))).text();
  expect([feed.includes('Together words.'), feed.includes('Alone words.')]).toEqual([true, false]);
  await family.remove('ada@example.com');
  expect([await readsWith(shop, token), await isSet({ credential })]).toEqual([401, true]);
});

test("a presentation's token can be bound to a DPoP key, and counts among the member's devices", async () => {
  const shop = await openIssuer({ sharing: { enforcement: 'hard', max_devices: 1, detection: 'dpop-key' } });
  const member = await buyCredential(shop);
  const device = async () => {
    const options = {
      [oauth.allowInsecureRequests]: true,
      DPoP: oauth.DPoP({}, await oauth.generateKeyPair('ES256')),
    };
    const url = new URL(`${shop.url}/api/om/presentation`);
    const headers = new Headers();
    await options.DPoP.addProof(url, headers, 'POST');
    const token = await (await present(shop, member, { headers: Object.fromEntries(headers) })).json();
    expect([token.token_type, await readsWith(shop, token)]).toEqual(['DPoP', 401]);
    const feed = new URL(`${shop.url}/feed/om/`);
    return oauth
      .protectedResourceRequest(token.access_token, 'GET', feed, undefined, undefined, options)
      .catch(({ response }) => response);
  };
  expect(await (await device()).text()).toContain('Paid words.');
  expect(await refusal(device())).toEqual([401, 'device_limit_exceeded']);
});
