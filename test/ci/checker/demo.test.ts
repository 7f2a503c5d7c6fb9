import { expect, test } from 'vitest';
import { run, start } from '../../support/command.ts';

const NO_BUNDLE = [
  'parsing.bundles',
  'discovery.bundles',
  'bundles.credential',
  'bundles.accepted',
  'bundles.own-token',
  'bundles.forged-credential',
  'adversarial.wrong-audience',
  'adversarial.pseudonym-at-standard-publisher',
];
const NOT_PSEUDONYMOUS = ['parsing.privacy', 'authentication.pseudonym', 'authentication.pseudonym-required'];
const NO_WINDOW = ['parsing.windows', 'adversarial.window-bounds', 'adversarial.window-evaluation'];
const NO_VALUE = ['parsing.value'];
const FIELD_NOTES = [...NOT_PSEUDONYMOUS, 'lifecycle.gift-not-transferable'];

async function expectConformance(url, skipped) {
  const { code, stdout } = await run(['check', `${url}/feed/om/`, '--sandbox', '--json']);
  const { ok, results } = JSON.parse(stdout);
  const having = (wanted) => results.filter(({ status }) => status === wanted);
  expect
    .soft(
      having('fail').map(({ id, message }) => `${id}: ${message}`),
      url,
    )
    .toEqual([]);
  expect
    .soft(
      having('skip')
        .map(({ id }) => id)
        .sort(),
      url,
    )
    .toEqual([...NO_VALUE, ...skipped].sort());
  expect.soft({ code, ok }).toEqual({ code: 0, ok: true });
  return (id) => results.find((result) => result.id === id).message;
}

test.each([
  ['prospective-only', 'in grace', 'in grace'],
  ['chargeback-revocation', 'in grace', 'revoked'],
  ['full-revocation', 'revoked', 'revoked'],
])('the demo passes check --sandbox under %s', async (policy, afterRefund, afterChargeback) => {
  const { url } = await start(['demo', '--port', '0', '--revocation', policy]);
  const messageOf = await expectConformance(url, [...FIELD_NOTES, ...NO_BUNDLE]);
  const seen = (state) =>
    `Through stripe and mollie: Under ${policy} it is ${state}. Seen at the entitlement, the feed, unlock, an enclosure.`;
  expect(messageOf('revocation.full-refund')).toBe(seen(afterRefund));
  expect(messageOf('revocation.chargeback')).toBe(seen(afterChargeback));
});

test('each server of demo --bundle passes check --sandbox', async () => {
  const { url } = await start(['demo', '--port', '0', '--bundle']);
  const [aggregator, second] = [1, 2].map((step) => `http://127.0.0.1:${Number(new URL(url).port) + step}`);
  await expectConformance(url, FIELD_NOTES);
  await expectConformance(aggregator, [
    ...NOT_PSEUDONYMOUS,
    ...NO_WINDOW,
    'authentication.enclosure',
    'lifecycle.gift-escrow',
    'lifecycle.gift-single-use',
    'lifecycle.gift-not-transferable',
  ]);
  await expectConformance(second, [
    ...NO_WINDOW,
    'authentication.enclosure',
    'authentication.pseudonym-required',
    // It is in both bundles, and is pseudonymous.
    'adversarial.wrong-audience',
    'adversarial.pseudonym-at-standard-publisher',
  ]);
});
