import { expect, it } from 'vitest';
import { bearer, postJson, refusal } from '../support/client.ts';
import { oauthReader } from '../support/oauth.ts';
import { LISTENING, listener, SHOW } from '../support/portcast.ts';
import { openShop } from '../support/shop.ts';

it("keeps each member's listening to the apps that they let sync it, which read nothing that is paid for", async () => {
  const shop = await openShop({ config: { portcast: {} } });
  const { app, browser, purchase } = await listener(shop);
  expect((await app.call('POST', '/import', LISTENING)).status).toBe(200);
  await app.refresh();
  expect(app.tokens.scope).toBe('portcast.read portcast.write portcast.history');
  expect(await app.exported()).toMatchObject(LISTENING);
  const other = await listener(shop, 'other@example.com');
  expect(await other.app.exported()).toMatchObject({ subscriptions: [], episodes: [] });

  const episode = /url="([^"]+\.mp3)"/.exec(await (await fetch(purchase.feed_url)).text())[1];
  const feedToken = purchase.feed_url.split('/').at(-2);
  const asApp = bearer(app.tokens.access_token);
  for (const url of [
    `${shop.url}/feed/om/`,
    episode.replace(`${feedToken}/`, ''),
    `${shop.url}/api/om/memberships`,
  ])
    expect(await refusal(fetch(url, asApp)), url).toEqual([403, 'insufficient_scope']);

  const shows = `${shop.url}/portcast/v1/subscriptions`;
  const reader = await (await oauthReader(`${shop.url}/feed/om/`)).signIn(browser, { scope: 'account' });
  const bought = await (await postJson(`${shop.url}/api/om/token`, { feed_token: feedToken })).json();
  for (const token of [purchase.token, bought.token, reader.tokens.access_token])
    expect((await fetch(shows, bearer(token))).status).toBe(403);
  expect((await fetch(shows, bearer(feedToken))).status).toBe(401);
  expect((await fetch(`${shows}?token=${feedToken}`)).status).toBe(401);
  expect(await (await fetch(shows, asApp)).json()).toMatchObject({ subscriptions: [SHOW] });
});
