import { randomBytes } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { startWallet } from '../../../packages/sandbox/src/lightning/index.ts';
import { buyCredential, present } from '../../credentials/support.ts';
import { buyTeam, openGroupShop } from '../../groups/support.ts';
import { getFeed, postJson } from '../../support/client.ts';
import { ALL_METHODS, oauthReader } from '../../support/oauth.ts';
import { OWNER, openDashboard } from '../../support/owner.ts';
import { syncApp } from '../../support/portcast.ts';
import { signIn } from '../../support/visitor.ts';

export const READER = 'reader@example.com';

/** A shop with every way in turned on, and someone who holds each kind of credential. */
export async function openBusyShop(database, stripeUrlFor = async (url) => url) {
  const wallet = await startWallet();
  onTestFinished(() => wallet.close());
  const grantKey = randomBytes(32);
  const shop = await openGroupShop({ config: { database } });
  const { stripe, mollie } = shop.sandbox;
  await shop.restart({
    auth_methods: [...ALL_METHODS, 'vc-presentation'],
    owners: OWNER,
    revocation: { grace_hours: 0 },
    portcast: {},
    sharing: { max_devices: 20, enforcement: 'hard' },
    payments: {
      stripe: {
        secret_key: stripe.secretKey,
        webhook_secret: stripe.webhookSecret,
        account: stripe.account,
        api_url: await stripeUrlFor(stripe.apiUrl),
      },
      mollie: { api_key: mollie.apiKey, account: mollie.account },
      custom: { secret: `whsec_${grantKey.toString('base64')}` },
      lightning: { address: wallet.address, price: 'sats 500' },
      reconcile_every: '1 day',
    },
  });

  const feed = `${shop.url}/feed/om/`;
  const member = await buyCredential(shop, { email: READER });
  const browser = await signIn(shop, READER);
  const { text } = await browser.press('Make an app password', { name: 'Player' });
  const { unlock } = (await getFeed(feed)).item('Paid').om;
  const { invoice } = await (await fetch(`${unlock}/invoice`, { method: 'POST' })).json();
  const { preimage } = await (await postJson(`${wallet.url}/pay`, { invoice })).json();
  await fetch(unlock, { headers: { authorization: `Lightning ${preimage}` } });
  return {
    shop,
    grantKey,
    feed,
    member,
    browser,
    unlock,
    preimage,
    password: /(\w{4}-){5}\w{4}/.exec(text)[0],
    episode: (await getFeed(member.feed_url)).item('Episode').enclosures[0].url,
    pass: await (await present(shop, member)).json(),
    boundApp: await (await oauthReader(feed, { dpop: true })).signIn(browser),
    syncApp: await syncApp(shop, browser),
    team: await buyTeam(shop, 20),
    dashboard: await openDashboard(shop),
  };
}
