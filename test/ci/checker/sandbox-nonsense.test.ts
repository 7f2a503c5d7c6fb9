import { expect, test } from 'vitest';
import { CHECKS, runChecks } from '../../../packages/conformance/src/index.ts';
import { AUTH_METHODS } from '../../credentials/support.ts';
import { startOrigin } from '../../support/origin.ts';
import { openShop } from '../../support/shop.ts';
import { answering, at, brokenFetch, editingJson, resultOf } from './broken-publisher.ts';
import { READING_CHECKS } from './reading-breakages.ts';

const WITH_A_PURCHASE = CHECKS.map(({ id }) => id).filter((id) => !READING_CHECKS.includes(id));

const everyValue = (value) =>
  editingJson((json) => {
    for (const key of Object.keys(json)) json[key] = value;
  });

const MISHAPS = {
  'hangs up': () => Promise.reject(new TypeError('fetch failed')),
  'answers 500': answering(500),
  'sends a page': answering(200, '<!DOCTYPE html><p>Hello', { 'content-type': 'text/html' }),
  'has a word for every value': everyValue('constructor'),
  'has an object for every value': everyValue({ toString: 1, length: -1 }),
};

/** A step of a purchase, and a check that cannot pass without it. */
const STEPS = [
  [/om\/checkout$/, 'checkout.session'],
  [/entitlements$/, 'authentication.member-feed'],
  [/om\/token$/, 'authentication.token-endpoint'],
  [/challenge$/, 'authentication.credential'],
  [/credentials$/, 'authentication.credential'],
  [/presentation$/, 'authentication.credential'],
  [/\/status\//, 'revocation.status-list'],
  [/redeem$/, 'lifecycle.gift-escrow'],
];

async function optionsOfShop() {
  const limits = { checkouts_per_minute: 10_000, presentations_per_minute: 10_000 };
  const { url } = await openShop({ config: { auth_methods: AUTH_METHODS, limits } });
  return { feedUrl: `${url}/feed/om/`, sandbox: true };
}

test('nonsense at any step of a purchase is no pass, and the message says what happened', async () => {
  const options = await optionsOfShop();
  for (const [step, check] of STEPS) {
    for (const [what, mishap] of Object.entries(MISHAPS)) {
      let isReached = false;
      const breakage = at(step, (request, forward) => {
        isReached = true;
        return mishap(request, forward);
      });
      // Only a broken entitlement is waited for to the end.
      const eventTime = step.test('entitlements') ? 50 : undefined;
      const { status, message } = await resultOf(check, { ...options, eventTime }, breakage);
      expect.soft({ isReached, status, message }, `${step} ${what}`).toEqual({
        isReached: true,
        status: expect.stringMatching(/fail|skip/),
        message: expect.not.stringContaining('could not be finished'),
      });
    }
  }
});

test.each([
  ['is down', MISHAPS['hangs up']],
  ['refuses everything', answering(403, {})],
  [
    'never answers',
    ({ signal }) => new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason))),
  ],
])('a shop that %s fails its checkout, and passes nothing that needs a purchase', async (_what, mishap) => {
  const options = { ...(await optionsOfShop()), only: WITH_A_PURCHASE, requestTime: 1000 };
  const { results } = await runChecks({ ...options, fetch: brokenFetch(at(/^\/api\//, mishap)) });
  expect(results.filter(({ status }) => status !== 'skip').map(({ id, status }) => [id, status])).toEqual([
    ['checkout.session', 'fail'],
  ]);
});

test('a credential in a vocabulary that we lack is skipped, and its context is not fetched', async () => {
  const options = await optionsOfShop();
  const requests = [];
  const { url: context } = await startOrigin((request, response) =>
    response.end(String(requests.push(request.url))),
  );
  const extended = at(
    /credentials$/,
    editingJson(({ credential }) => credential['@context'].push(context)),
  );
  expect(await resultOf('authentication.credential', options, extended)).toMatchObject({
    status: 'skip',
    message: expect.stringContaining('cannot make a presentation'),
  });
  expect(requests).toEqual([]);
});
