import { randomBytes } from 'node:crypto';
import { expect, it } from 'vitest';
import { DAY, HOUR } from '../../../packages/core/src/index.ts';
import {
  createSecret,
  obtainPseudonymousCredential,
  presentPseudonym,
  pseudonymAt,
} from '../../../packages/credentials/src/bbs/holder/index.ts';
import { signingKeyFrom } from '../../../packages/credentials/src/bbs/keys.ts';
import { hasCommonLabels } from '../../../packages/credentials/src/bbs/labels.ts';
import { MANDATORY_POINTERS } from '../../../packages/credentials/src/bbs/profile.ts';
import { validityAt } from '../../../packages/credentials/src/bbs/validity.ts';
import { ENGINES } from '../../../packages/store/src/testing/databases.ts';
import { readsWith, send } from '../../credentials/support.ts';
import { buyGroup, openGroupShop } from '../../groups/support.ts';
import { buyPseudonym, derivedFor, enrol, REQUIRED } from '../../pseudonyms/support.ts';
import { accessOf, bearer, buy, eventually, postJson, refusal } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { oauthReader } from '../../support/oauth.ts';
import { openShop } from '../../support/shop.ts';
import { nextLetter, signIn } from '../../support/visitor.ts';
import { otherIssuer } from './other-issuer.ts';

const askFor = (shop, token, body) =>
  postJson(`${shop.url}/api/om/credentials`, { format: 'bbs-2023', ...body }, bearer(token));

async function renewedToken(shop, member) {
  const { refresh_token } = member;
  const tokens = await (
    await postJson(`${shop.url}/api/om/token`, { grant_type: 'refresh_token', refresh_token })
  ).json();
  return Object.assign(member, tokens).token;
}

it.each(ENGINES)(
  'ties a membership to one secret, and replaces a lost one once in 30 days, on %s',
  async (engine) => {
    const shop = await openShop({ engine, config: REQUIRED });
    const member = await buy(shop.url, { offer_id: 'paid-yearly' });
    for (const commitment of ['', randomBytes(144).toString('base64url')])
      expect(await refusal(askFor(shop, member.token, { commitment }))).toEqual([400, 'invalid_request']);

    const secrets = await Promise.all([1, 2, 3].map(createSecret));
    const race = async (contenders, replace) => {
      const answers = await Promise.all(
        contenders.map(({ commitment }) => askFor(shop, member.token, { commitment, replace })),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
      const winner = answers.findIndex(({ ok }) => ok);
      return { secret: contenders[winner], ...(await answers[winner].json()) };
    };
    const first = await race(secrets.slice(0, 2), false);
    const second = await race(
      secrets.filter((secret) => secret !== first.secret),
      true,
    );
    expect(pseudonymAt(shop.url, second)).not.toBe(pseudonymAt(shop.url, first));
    expect(await readsWith(shop, await presentPseudonym(shop.url, second))).toBe(true);

    const back = { commitment: first.secret.commitment, replace: true };
    passTime(28 * DAY);
    expect(await refusal(askFor(shop, await renewedToken(shop, member), back))).toEqual([
      409,
      'commitment_pinned',
    ]);
    passTime(2 * DAY);
    expect((await askFor(shop, await renewedToken(shop, member), back)).status).toBe(200);
  },
);

it('lets an app that signs in get credentials, and nothing to read with', async () => {
  const shop = await openShop({ config: REQUIRED });
  await buy(shop.url);
  const browser = await signIn(shop, 'reader@example.com');
  expect(browser.page.feed_url).toBe(`${shop.url}/feed/om/`);
  const app = await oauthReader(`${shop.url}/feed/om/`);
  expect((await browser.open(await app.authorizationUrl({ scope: 'feed' }))).text).toContain(
    'Ask for the scope account',
  );
  await app.signIn(browser, { scope: 'feed account' });
  expect(app.tokens.scope).toBe('account');
  expect((await app.fetch()).status).toBe(403);
  const held = await enrol(shop, { token: app.tokens.access_token });
  expect(await readsWith(shop, await presentPseudonym(shop.url, held))).toBe(true);
});

it('issues none in grace, where it would open new items, and only to a token for the account', async () => {
  const shop = await openShop({ config: { privacy_mode: 'pseudonymous', revocation: { grace_hours: 48 } } });
  const member = await buyPseudonym(shop);
  const { commitment } = member.secret;
  const { token } = await (
    await postJson(`${shop.url}/api/om/token`, { feed_token: member.feed_token })
  ).json();
  expect(await refusal(askFor(shop, token, { commitment }))).toEqual([403, 'insufficient_scope']);

  await member.play('cancel');
  await eventually(async () => expect(await member.status()).toBe('ended'), 30_000);
  passTime(HOUR);
  const inGrace = await askFor(shop, await renewedToken(shop, member), { commitment });
  expect(inGrace.status).toBe(403);
  expect((await inGrace.json()).error_description).toMatch(/has ended.*no grace/);
  expect(await accessOf(member)).toBe('full');
  expect(await (await fetch(`${shop.url}/subscribe`)).text()).toContain('no grace period');
});

it('gives a seat its own pseudonym, until the seat is taken away', async () => {
  const shop = await openGroupShop({ config: REQUIRED });
  const group = await buyGroup(shop);
  const letter = await nextLetter(shop, 'ada@example.com', /given a seat/, () =>
    group.tryToInvite('ada@example.com'),
  );
  expect(letter.text).toContain('pseudonym');
  const app = await oauthReader(`${shop.url}/feed/om/`);
  await app.signIn(await signIn(shop, 'ada@example.com'), { scope: 'account' });
  const seat = await enrol(shop, { token: app.tokens.access_token });
  expect(await readsWith(shop, await presentPseudonym(shop.url, seat, { show: 'organisation' }))).toBe(true);
  expect(pseudonymAt(shop.url, await enrol(shop, group))).not.toBe(pseudonymAt(shop.url, seat));
  await group.remove('ada@example.com');
  await expect(seat.refresh()).rejects.toMatchObject({ code: 'not_entitled' });
});

it('answers 429 beyond its queue, to issuing too, and takes the same presentation later', async () => {
  const shop = await openShop({ config: { ...REQUIRED, limits: { presentations_per_minute: 1000 } } });
  const member = await buyPseudonym(shop);
  const { commitment } = member.secret;
  const presentation = await derivedFor(shop, member);
  const wrong = await derivedFor(shop, { ...member, secret: await createSecret() });
  for (const [request, status] of [
    [() => send(shop, wrong), 401],
    [() => askFor(shop, member.token, { commitment }), 200],
  ]) {
    const answers = await Promise.all(Array.from({ length: 40 }, request));
    expect(new Set(answers.map((answer) => answer.status))).toEqual(new Set([status, 429]));
    expect(answers.find((answer) => answer.status === 429).headers.get('retry-after')).toBe('3');
  }
  expect((await send(shop, presentation)).status).toBe(200);
});

it('has the holder refuse a credential that its issuer has marked', async () => {
  const issuer = await otherIssuer();
  const obtain = async (wishes) =>
    obtainPseudonymousCredential(issuer.url, (await issuer.issue(wishes)).secret, {});
  await expect(obtain({})).resolves.toHaveProperty('proof');
  const oddLabels = async (document, loader) => {
    const key = new Uint8Array(randomBytes(32));
    return (await hasCommonLabels(document, key, loader)) ? oddLabels(document, loader) : key;
  };
  const ownIndex = (document) => ({
    ...document,
    credentialStatus: { ...document.credentialStatus, statusListIndex: '7' },
  });
  for (const [mark, wishes] of [
    ['claims', { change: ownIndex }],
    ['dates', { claims: { validUntil: Math.floor(Date.now() / 1000) * 1000 + DAY } }],
    ['dates', { claims: validityAt(Date.now() + HOUR) }],
    ['dates', { claims: validityAt(Date.now() - HOUR) }],
    ['proof options', { options: { created: '2026-01-01T00:00:00Z' } }],
    ['forced disclosures', { pointers: [...MANDATORY_POINTERS, '/credentialSubject/group'] }],
    ['key', { signer: await signingKeyFrom('bbs', new Uint8Array(randomBytes(32))) }],
    ['labels', { drawKey: oddLabels }],
  ])
    await expect(obtain(wishes)).rejects.toThrow(`identify you by its ${mark}.`);
  await issuer.issue({});
  await expect(obtainPseudonymousCredential(issuer.url, await createSecret(), {})).rejects.toThrow(
    /does not hold for your secret/,
  );
});
