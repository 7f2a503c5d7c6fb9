import { buy } from './client.ts';
import { oauthReader } from './oauth.ts';
import { signIn } from './visitor.ts';

export const ALL_SCOPES = 'portcast.read portcast.write portcast.history';
const AT = '2026-05-01T10:00:00Z';

export const SHOW = {
  subscriptionId: 's1',
  title: 'Night Owls',
  feedUrl: 'https://owls.example/feed.xml',
  updatedAt: AT,
};

export const LISTENING = {
  subscriptions: [SHOW],
  episodes: [
    {
      episodeStateId: 'e1',
      subscriptionRef: { feedUrl: SHOW.feedUrl },
      guid: 'owl-1',
      status: 'completed',
      events: [{ type: 'play', at: AT, positionSeconds: 0 }],
      updatedAt: AT,
    },
  ],
  queue: [{ position: 1, episodeRef: { guid: 'owl-2' } }],
};

/** An app that has signed in as a PortCast client does, with no `resource`. */
export async function syncApp(shop, browser, { scope = ALL_SCOPES, button = 'Connect', dpop = false } = {}) {
  const app = await oauthReader(`${shop.url}/feed/om/`, { dpop, name: 'Sync app' });
  await app.redeem(await app.askConsent(browser, { scope, resource: undefined }, button));
  const call = (method, path, body = undefined) =>
    app.fetch(`${shop.url}/portcast/v1${path}`, method, body && JSON.stringify(body));
  return Object.assign(app, { call, exported: async () => (await call('GET', '/export')).json() });
}

/** A paying member, signed in, with an app that has all three scopes. */
export async function listener(shop, email = 'reader@example.com') {
  const purchase = await buy(shop.url, {}, { email });
  const browser = await signIn(shop, email);
  return { purchase, browser, app: await syncApp(shop, browser) };
}
