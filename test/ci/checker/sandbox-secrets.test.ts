import { expect, test } from 'vitest';
import { reportHtml, runChecks } from '../../../packages/conformance/src/index.ts';
import { AUTH_METHODS } from '../../credentials/support.ts';
import { openShop } from '../../support/shop.ts';
import { brokenFetch } from './broken-publisher.ts';

/** Where each kind stands in what the publisher and the sandbox answer. */
const SECRETS = {
  session: /"session_id":"([^"]+)/g,
  'access token': /"access_token":"[^".]+\.[^".]+\.([^"]+)/g,
  'refresh token': /"refresh_token":"([^"]+)/g,
  'feed token': /"feed_url":"[^"]+\/om\/([^/"]+)/g,
  "credential's proof": /"credential":.*"proofValue":"([^"]+)/g,
  'gift code': /redeem\?\w+=([\w-]+)/g,
  'paid text': /(Paid words)/g,
};

test('nothing that a purchase hands out is in a report', async () => {
  const { url } = await openShop({ config: { auth_methods: AUTH_METHODS } });
  const answers = [];
  const fetch = brokenFetch(async (_request, forward) => {
    const response = await forward();
    answers.push(await response.clone().text());
    return response;
  });
  const only = [
    'authentication.unlock',
    'authentication.enclosure',
    'authentication.token-endpoint',
    'authentication.dpop',
    'authentication.credential',
    'lifecycle.gift-single-use',
    'revocation.full-refund',
  ];
  const report = await runChecks({ feedUrl: `${url}/feed/om/`, sandbox: true, only, fetch });
  expect(report.results.map(({ status }) => status)).toEqual(only.map(() => 'pass'));

  const shown = JSON.stringify(report) + reportHtml(report);
  expect(shown).toContain('/api/om/entitlements?session_id=***');
  for (const [kind, pattern] of Object.entries(SECRETS)) {
    const values = answers.flatMap((answer) => [...answer.matchAll(pattern)].map(([, value]) => value));
    expect.soft(values, kind).not.toEqual([]);
    // A part is looked for, since the checks also send copies with one character changed.
    expect
      .soft(
        values.filter((value) => shown.includes(value.slice(-24, -6) || value)),
        kind,
      )
      .toEqual([]);
  }
});
