import { describe, expect, it } from 'vitest';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { buy, postJson } from '../support/client.ts';
import { ALL_METHODS, oauthReader, REDIRECT } from '../support/oauth.ts';
import { openShop } from '../support/shop.ts';
import { signIn } from '../support/visitor.ts';

const ODD_TEXTS = ['a\0b', '\ud800', '__proto__', 'x'.repeat(4000)];
const ODD_VALUES = [...ODD_TEXTS, ['a', 'b'], { a: 1 }, 1.5];

/** The request with each of its fields in turn given each odd value. */
const spoiled = (request, values) =>
  Object.keys(request).flatMap((field) => values.map((value) => ({ ...request, [field]: value })));

describe.each(ENGINES)('odd input on %s', (engine) => {
  it('is never taken for a failure of ours', async () => {
    const shop = await openShop({ engine, config: { auth_methods: ALL_METHODS } });
    await buy(shop.url);
    const browser = await signIn(shop, 'reader@example.com');
    const app = await (await oauthReader(`${shop.url}/feed/om/`)).signIn(browser);
    const { client_id } = app.client;
    const code = (await app.askConsent(browser)).searchParams.get('code');
    const grant = { grant_type: 'authorization_code', redirect_uri: REDIRECT, code_verifier: app.verifier };
    const failures = [];
    const note = (input, { status }) => status >= 500 && failures.push(JSON.stringify(input).slice(0, 500));

    for (const [path, request] of [
      ['token', { client_id, code, ...grant }],
      ['token', { grant_type: 'refresh_token', refresh_token: 'a', client_id }],
      ['token', { feed_token: 'a' }],
      ['token', { session_id: 'a' }],
      ['revoke', { token: app.tokens.refresh_token, client_id }],
      ['register', { client_name: 'a', redirect_uris: [REDIRECT] }],
    ]) {
      for (const body of spoiled(request, ODD_VALUES))
        note(body, await postJson(`${shop.url}/api/om/${path}`, body));
    }
    const { searchParams } = new URL(await app.authorizationUrl({ scope: 'feed' }));
    const queries = spoiled(Object.fromEntries(searchParams), ODD_TEXTS).map(
      (each) => new URLSearchParams(each),
    );
    for (const query of [...queries, `${searchParams}&${searchParams}`])
      note(String(query), await browser.open(`${app.server.authorization_endpoint}?${query}`));
    expect(failures).toEqual([]);
  });
});
