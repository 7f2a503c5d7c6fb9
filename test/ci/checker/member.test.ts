import { expect, test } from 'vitest';
import { runChecks } from '../../../packages/conformance/src/index.ts';
import { AUTH_METHODS } from '../../credentials/support.ts';
import { buy } from '../../support/client.ts';
import { openShop, POSTS, post } from '../../support/shop.ts';
import { at, brokenFetch, expectFailures, replacing, resultOf } from './broken-publisher.ts';
import { BREAKAGES } from './member-breakages.ts';

const only = [...new Set(BREAKAGES.map(({ check }) => check))];
const early = { date: '2026-01-05', windows: [{ until: '2099-01-01', tier: 'paid' }] };
const files = { ...POSTS, 'posts/early.md': post('Early', early, 'Early words.') };

async function memberOf(config = {}) {
  const shop = await openShop({ files, config: { auth_methods: AUTH_METHODS, ...config } });
  const member = await buy(shop.url);
  return { shop, member, feedUrl: `${shop.url}/feed/om/` };
}

const notPassed = ({ results }) =>
  Object.fromEntries(results.filter(({ status }) => status !== 'pass').map(({ id, status }) => [id, status]));

test("each of the member's checks passes, and fails for a publisher that breaks its rule", async () => {
  const { member, feedUrl } = await memberOf();
  const options = { feedUrl, token: member.feed_url };
  expect(notPassed(await runChecks({ ...options, only }))).toEqual({});
  await expectFailures(BREAKAGES, options);

  const leapSecond = replacing(/2099-01-01T00:00:00Z/g, '2099-01-01T00:59:60+01:00');
  expect((await resultOf('adversarial.window-bounds', options, leapSecond)).status).toBe('pass');

  const cutsOneItem = at(/\w{20}\/$/, replacing(/(<title>Paid<\/title>.*?)Paid words\./s, '$1'));
  const withTier = await resultOf('authentication.member-feed', { feedUrl, sandbox: true }, cutsOneItem);
  expect(withTier).toMatchObject({ status: 'fail', message: expect.stringContaining('stays shut') });
});

test('--token takes a feed token or a bearer token, leaves the membership alone, and shows no secret', async () => {
  const { member, feedUrl } = await memberOf();
  const feedToken = member.feed_url.split('/').at(-2);
  const posted = new Set();
  const fetch = brokenFetch(({ method, url, body }, forward) => {
    if (method !== 'GET') posted.add(`${url.pathname} ${Object.keys(JSON.parse(body))}`);
    return forward();
  });
  const byFeedToken = await runChecks({ feedUrl, token: feedToken, fetch });
  expect(notPassed({ results: byFeedToken.results.filter(({ id }) => only.includes(id)) })).toEqual({});
  expect([...posted]).toEqual(['/api/om/token feed_token']);
  expect(JSON.stringify(byFeedToken)).not.toMatch(new RegExp(`${feedToken.slice(0, 20)}|Paid words`));

  expect(notPassed(await runChecks({ feedUrl, token: member.token, only }))).toEqual({
    'authentication.unknown-feed-token': 'skip',
    'authentication.token-endpoint': 'skip',
    'authentication.dpop': 'skip',
  });
});

test('a token that does not work is one failure, and no refusal counts as a pass', async () => {
  const { feedUrl } = await memberOf();
  const { results } = await runChecks({ feedUrl, token: 'f'.repeat(40), only });
  expect(results.filter(({ status }) => status !== 'skip').map(({ id, status }) => [id, status])).toEqual([
    ['authentication.member-feed', 'fail'],
    ['adversarial.window-bounds', 'pass'],
  ]);
});

test("where keys count as devices, none of a member's places is taken", async () => {
  const sharing = { enforcement: 'hard', max_devices: 1, detection: 'dpop-key' };
  const { member, feedUrl } = await memberOf({ sharing });
  expect(await resultOf('authentication.dpop', { feedUrl, token: member.feed_url })).toMatchObject({
    status: 'skip',
    message: expect.stringContaining('places'),
  });
});
