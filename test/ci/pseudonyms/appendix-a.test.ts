import { expect, it } from 'vitest';
import { HOUR, MINUTE } from '../../../packages/core/src/index.ts';
import {
  nextRenewal,
  presentPseudonym,
  pseudonymAt,
} from '../../../packages/credentials/src/bbs/holder/index.ts';
import { readsWith, send } from '../../credentials/support.ts';
import { buyPseudonym, derivedFor, REQUIRED } from '../../pseudonyms/support.ts';
import { bearer, eventually, getFeed, postJson, refusal } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { openBundle } from './bundle.ts';
import { everythingKeptBy } from './records.ts';

const claimsOf = ({ access_token }) => JSON.parse(Buffer.from(access_token.split('.')[1], 'base64url'));

it('Appendix A: an umbrella issuer is paid, a publisher sees only a pseudonym, and a chargeback ends it', async () => {
  const underreported = {
    ...REQUIRED,
    credentials: { issue: false },
    offers: [],
    payments: {},
    revocation: { policy: 'prospective-only', grace_hours: 168 },
  };
  const { aggregator: umbrella, publishers } = await openBundle([underreported], {
    revocation: { policy: 'chargeback-revocation' },
  });
  const [publisher] = publishers;
  const { text } = await getFeed(`${publisher.url}/feed/om/`);
  expect(text.match(/<om:authMethod>.*/g)).toEqual(['<om:authMethod>vc-presentation</om:authMethod>']);
  expect(text).toContain('<om:privacy>pseudonymous-required</om:privacy>');
  expect(text).not.toContain('Paid words.');

  const member = await buyPseudonym(umbrella, 'source@example.com');
  const presentation = await derivedFor(publisher, member);
  const { validFrom, validUntil, credentialSubject } = presentation.verifiableCredential[0];
  expect(credentialSubject).toEqual({
    publisher: umbrella.url,
    audience: [publisher.url],
    bundleId: 'indie-news',
    tier: 'paid',
    validFrom,
    validUntil,
  });
  const token = await (await send(publisher, presentation)).json();
  expect(claimsOf(token)).toMatchObject({
    sub: pseudonymAt(publisher.url, member),
    exp: Date.parse(validUntil) / 1000,
  });
  expect(token).not.toHaveProperty('refresh_token');
  const feed = await getFeed(`${publisher.url}/feed/om/`, bearer(token.access_token));
  expect(feed.text).toContain('Paid words.');
  expect((await fetch(feed.item('Episode').enclosures[0].url, bearer(token.access_token))).status).toBe(200);
  expect(feed.text).not.toContain('Founding words.');

  const { fetchAt, presentAt } = nextRenewal(member.credential);
  expect(presentAt).toBeGreaterThan(fetchAt);
  passTime(fetchAt - Date.now());
  const renewed = await member.refresh();
  expect(Date.parse(renewed.credential.validUntil) - Date.parse(validUntil)).toBe(30 * MINUTE);
  const next = await presentPseudonym(publisher.url, renewed);
  expect(claimsOf(next).sub).toBe(claimsOf(token).sub);

  const { refresh_token } = member;
  const account = await (
    await postJson(`${umbrella.url}/api/om/token`, { grant_type: 'refresh_token', refresh_token })
  ).json();
  await member.play('dispute');
  await eventually(async () => expect(await member.status()).toBe('revoked'), 30_000);
  await expect(member.refresh(account.access_token)).rejects.toMatchObject({ code: 'not_entitled' });
  expect(await readsWith(publisher, next)).toBe(true);
  passTime(HOUR);
  expect(await readsWith(publisher, next)).toBe(401);
  expect(await refusal(send(publisher, await derivedFor(publisher, renewed)))).toEqual([
    401,
    'credential_expired',
  ]);

  const subpoenaed = await everythingKeptBy(publisher);
  for (const trace of ['source@example.com', claimsOf(token).sub]) expect(subpoenaed).not.toContain(trace);
});
