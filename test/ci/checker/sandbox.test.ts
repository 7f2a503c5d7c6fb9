import { expect, test } from 'vitest';
import { aggregatorOf, BUNDLE_PRICES, withLocalBundle } from '../../../packages/cli/src/demo/bundle.ts';
import { CHECKS, runChecks } from '../../../packages/conformance/src/index.ts';
import { AUTH_METHODS } from '../../credentials/support.ts';
import { openShop, POSTS, post, withOffers } from '../../support/shop.ts';
import { answering, at, brokenFetch, expectFailures, replacing, resultOf } from './broken-publisher.ts';
import { BREAKAGES } from './sandbox-breakages.ts';

const limits = { checkouts_per_minute: 10_000, presentations_per_minute: 10_000 };
const optionsFor = ({ url }) => ({ feedUrl: `${url}/feed/om/`, sandbox: true });
const BUYING = CHECKS.filter(({ needs }) => needs === 'sandbox').map(({ id }) => id);
/** Rows mostly wait for their deadline, so several run at once. */
const LANES = 4;

async function statusesOf(shop, only) {
  const { results } = await runChecks({ ...optionsFor(shop), only });
  return results.map(({ id, status, message }) => `${id} ${status === 'pass' ? status : message}`);
}

const expectPasses = async (shop, only) =>
  expect((await statusesOf(shop, only)).sort()).toEqual(only.map((id) => `${id} pass`).sort());

test('each check that buys fails for a publisher that breaks its rule', async () => {
  const aggregator = await openShop({ prices: BUNDLE_PRICES });
  const shared = { limits, bundled_from: [{ url: aggregator.url, tier: 'paid' }] };
  const revocation = { policy: 'chargeback-revocation', grace_hours: 48 };
  const standard = await openShop({
    config: withOffers(
      { 'paid-yearly': { gift_transferable: false } },
      { ...shared, revocation, auth_methods: AUTH_METHODS },
    ),
  });
  const required = await openShop({ config: { ...shared, privacy_mode: 'pseudonymous-required' } });
  const bundles = withLocalBundle(
    aggregatorOf([standard.url, required.url], aggregator.sandbox),
    required.url,
  );
  await aggregator.restart({ ...bundles, limits, auth_methods: AUTH_METHODS });

  await expectPasses(required, [
    'authentication.member-feed',
    'authentication.pseudonym',
    'authentication.pseudonym-required',
    'bundles.accepted',
  ]);

  // BBS holds the thread, which would eat into the other rows' deadlines.
  const usesBbs = ({ check }) => check.includes('pseudonym');
  for (const row of BREAKAGES.filter(usesBbs))
    await expectFailures([row], optionsFor(row.requiresPseudonyms ? required : standard));
  const waiting = BREAKAGES.filter((row) => !usesBbs(row));
  const lane = async () => {
    while (waiting.length > 0)
      await expectFailures([waiting.shift()], { ...optionsFor(standard), eventTime: 3000 });
  };
  await Promise.all(Array.from({ length: LANES }, lane));
});

test.each([
  ['gives no grace', { auth_methods: AUTH_METHODS }, ['revocation.status-list']],
  ['has only DPoP', { auth_methods: ['dpop'] }, ['authentication.dpop', 'authentication.token-endpoint']],
  ['has only feed URLs', { auth_methods: ['url-token'] }, ['checkout.pending']],
])('a publisher that %s passes', async (_what, config, more) => {
  await expectPasses(await openShop({ config }), [
    'authentication.enclosure',
    'revocation.chargeback',
    ...more,
  ]);
});

test('any feed of a publisher can be checked, in any format', async () => {
  const source = (id) => ({ id, type: 'static', dir: `./${id}` });
  const files = {
    ...POSTS,
    'notes/note.md': post('Note', { date: '2026-02-01', tier: 'paid' }, 'Noted words.'),
  };
  const feeds = [
    { name: 'main', sources: ['posts'] },
    { name: 'notes', sources: ['notes'] },
  ];
  const config = { source: undefined, sources: ['posts', 'notes'].map(source), feeds };
  const { url } = await openShop({ files, config, path: '/members' });
  const only = ['authentication.member-feed', 'authentication.unlock', 'revocation.chargeback'];
  for (const file of ['notes.json', 'main.atom', 'main.rdf']) {
    const { results } = await runChecks({ feedUrl: `${url}/feed/om/${file}`, sandbox: true, only });
    expect(
      results.filter(({ status }) => status !== 'pass'),
      file,
    ).toEqual([]);
  }
});

test.each([
  ['is elsewhere', at(/om\/checkout$/, replacing(/http:\/\/[\d.:]+/g, 'https://pay.example'))],
  ['has no inbox', at(/\/mail$/, answering(404))],
])('nothing is played at a checkout that %s', async (_what, breakage) => {
  const shop = await openShop({ config: { auth_methods: AUTH_METHODS } });
  const asked = [];
  const fetch = brokenFetch((request, forward) => {
    if (request.url.origin !== shop.url && request.url.pathname !== '/mail') asked.push(request.url.href);
    return breakage(request, forward);
  });
  const { results } = await runChecks({ ...optionsFor(shop), only: BUYING, fetch });
  expect(asked).toEqual([]);
  expect(results.filter(({ status }) => status !== 'skip')).toEqual([]);
  expect(results.find(({ id }) => id === 'revocation.chargeback').message).toContain('no sandbox');
});

test('a 429 is waited out, and is never taken for a refusal', async () => {
  const options = optionsFor(await openShop());
  const isForUnknownOffer = ({ body }) => body?.includes('no-offer');
  const limiting = (seconds) => answering(429, {}, { 'retry-after': seconds });
  const times = [];
  const once = at(isForUnknownOffer, (_request, forward) =>
    times.push(Date.now()) === 1 ? limiting('1')() : forward(),
  );
  expect((await resultOf('checkout.unknown-offer', options, once)).message).toContain('unknown_offer');
  expect(times[1] - times[0]).toBeGreaterThan(900);
  expect(
    (await resultOf('checkout.unknown-offer', options, at(isForUnknownOffer, limiting('0')))).status,
  ).toBe('skip');
});

test('that nothing changed is no pass where no later event shows', async () => {
  const options = { ...optionsFor(await openShop()), eventTime: 1500 };
  const deaf = at(/\/refund$/, answering(200, {}));
  expect((await resultOf('revocation.partial-refund', options, deaf)).status).toBe('skip');
});
