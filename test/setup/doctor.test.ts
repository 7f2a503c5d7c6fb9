import { chmodSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SMTPServer } from 'smtp-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { STRIPE_WEBHOOK_EVENTS } from '../../packages/payments/src/stripe/index.ts';
import { startWallet } from '../../packages/sandbox/src/lightning/index.ts';
import { ENGINES, emptyDatabase, runSql } from '../../packages/store/src/testing/databases.ts';
import { letGo } from '../operations/in-process.ts';
import { buy } from '../support/client.ts';
import { startOrigin } from '../support/origin.ts';
import { openShop } from '../support/shop.ts';
import { contentsOf, emptyAccount, findingsFor, findingsIn, vacantUrl } from './support.ts';

const offer = (id, price, period, checkout, more) => ({ id, tier: 'paid', price, period, checkout, ...more });
const keysOf = ({ stripe }) => ({
  secret_key: stripe.secretKey,
  webhook_secret: 'whsec_1',
  api_url: stripe.apiUrl,
});

it("doctor finds each way in which Stripe's account differs from the config", async () => {
  const { sandbox, stripe } = await emptyAccount();
  const terms = {
    currency: 'usd',
    unit_amount: 800,
    recurring: { interval: 'year' },
    product_data: { name: 'A' },
  };
  const [good, archived, orphan] = await Promise.all(
    [{}, { active: false }, {}].map((more) => stripe.prices.create({ ...terms, ...more })),
  );
  await stripe.products.update(orphan.product, { active: false });
  const url = await vacantUrl();
  const config = {
    url,
    payments: { stripe: keysOf(sandbox) },
    offers: [
      offer('same', 'USD 8', 'P12M', { stripe: good.id }),
      offer('pass', 'USD 8', 'P3M', { stripe: good.id }, { renews: false }),
      offer('amount', 'USD 9', 'yearly', { stripe: good.id }),
      offer('currency', 'EUR 8', 'yearly', { stripe: good.id }),
      offer('period', 'USD 8', 'monthly', { stripe: good.id }),
      offer('archived', 'USD 8', 'yearly', { stripe: archived.id }),
      offer('orphan', 'USD 8', 'yearly', { stripe: orphan.id }),
      offer('unknown', 'USD 8', 'yearly', { stripe: 'price_none' }),
    ],
  };
  const findings = await findingsFor(config);
  expect([...findings.matchAll(/^ok stripe: Offer "(\w+)"/gm)].map(([, id]) => id)).toEqual(['same', 'pass']);
  expect(findings.match(/^failure stripe: Offer/gm)).toHaveLength(6);
  expect(findings).toContain(`"amount" says USD 9.00 every year, but Stripe's price is USD 8.00 every year`);
  expect(findings).toContain('warning stripe: The key works, in test mode');
  expect(findings).toContain(`failure stripe: There is no webhook endpoint at ${url}/api/om/webhook/stripe`);

  const bySeat = offer('team', 'USD 8', 'yearly', { stripe: good.id }, { group: 'team', per_seat: true });
  const mail = { smtp: sandbox.smtpUrl, from: 'hello@example.com' };
  expect(
    await findingsFor({ ...config, mail, groups: [{ id: 'team', name: 'Team' }], offers: [bySeat] }),
  ).toContain('ok stripe: Offer "team" costs USD 8.00 per seat every year');

  const events = STRIPE_WEBHOOK_EVENTS.filter((event) => event !== 'invoice.paid');
  const { id } = await stripe.webhookEndpoints.create({
    url: `${url}/api/om/webhook`,
    enabled_events: events,
  });
  await stripe.webhookEndpoints.update(id, { disabled: true });
  expect(await findingsFor({ ...config, offers: [] })).toMatch(
    /endpoint is disabled.*\n.*endpoint lacks invoice.paid\./,
  );
});

it('doctor tries Mollie, the Lightning address and the shop, and sends mail only when asked', async () => {
  const { sandbox } = await emptyAccount();
  const wallet = await startWallet();
  onTestFinished(() => wallet.close());
  const shop = await startOrigin((request, response) =>
    response.writeHead(request.url === '/buy' ? 200 : 404).end(),
  );
  const config = {
    mail: { smtp: sandbox.smtpUrl, from: 'a@example.com' },
    payments: {
      mollie: { api_key: sandbox.mollie.apiKey },
      lightning: { address: wallet.address, price: 'sats 500' },
      custom: { secret: `whsec_${'A'.repeat(32)}` },
    },
    offers: [
      offer('fine', 'EUR 8', 'monthly', { mollie: true, custom: `${shop.url}/buy` }),
      offer('broken', 'EUR 80000', 'yearly', { mollie: true, custom: `${shop.url}/gone` }),
    ],
  };
  const clients = { mollie: sandbox.mollie.client };
  const inbox = async () => (await fetch(`${sandbox.url}/mail`)).json();
  const findings = await findingsFor(config, { clients });
  expect(findings).toMatch(/ok mollie: Offer "fine".*\nfailure mollie: Offer "broken".* no payment method/);
  expect(findings).toMatch(/ok custom: .*"fine".*\nfailure custom: .*"broken" answers with status 404/);
  expect(findings).toMatch(/ok lightning: .* 500 sats[\s\S]*ok mail/);
  expect(await inbox()).toEqual([]);
  await findingsFor(config, { clients, testMailTo: 'me@example.com' });
  expect(await inbox()).toMatchObject([{ to: 'me@example.com' }]);
});

it('when everything is wrong, each part says so and no secret is shown', async () => {
  const { sandbox } = await emptyAccount();
  const onAuth = ({ password }, _session, done) => done(new Error(`${password} is wrong`));
  const smtp = new SMTPServer({
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onAuth,
  });
  await new Promise((listening) => smtp.listen(0, '127.0.0.1', listening));
  onTestFinished(() => smtp.close());
  const down = new URL(await vacantUrl()).host;
  const findings = await findingsFor(
    {
      url: sandbox.url,
      source: { type: 'feed', url: `http://me:hunter2a@${down}/hunter2b.xml?key=hunter2c` },
      payments: {
        stripe: { ...keysOf(sandbox), secret_key: 'sk_live_hunter2' },
        lightning: { address: `me@${down}` },
      },
      mail: { smtp: `smtp://me:hunter2%23d@127.0.0.1:${smtp.server.address().port}`, from: 'a@example.com' },
      database: `postgres://me:hunter2e@${down}/om`,
      keys: 'keys.json',
    },
    { files: { 'keys.json': 'hunter2' } },
  );
  const failing = [...findings.matchAll(/^failure (\w+): .* → \w/gm)].map(([, check]) => check);
  expect([...new Set(failing)]).toEqual(['sources', 'stripe', 'lightning', 'mail', 'database', 'url']);
  expect(findings).toContain('[hidden] is wrong');
  expect(findings).toContain('keys.json is damaged');
  expect(findings).not.toContain('hunter2');
});

describe.each(ENGINES)('on %s', (engine) => {
  it('doctor tells of lost keys and of a database from another version, and changes nothing', async () => {
    const shop = await openShop({ engine });
    await buy(shop.url);
    await shop.stop();
    // No two connections may linger at once, or the order in which they close would decide what is on disk.
    const examine = async () => {
      await letGo(shop);
      const findings = await findingsIn(shop.folder, { clients: { mollie: shop.sandbox.mollie.client } });
      await letGo(shop);
      return findings;
    };
    const keys = join(shop.folder, 'data/keys.json');
    chmodSync(keys, 0o644);
    expect(await examine()).toMatch(
      /ok database: .* up to date[\s\S]*warning files: Every user[\s\S]*warning url: .* 503/,
    );
    rmSync(keys);
    await runSql(
      shop.database,
      'delete from kysely_migration where name = (select max(name) from kysely_migration)',
    );
    expect(await examine()).toMatch(
      /warning database: .* older version.*\nfailure database: .* keys that are not in/,
    );
    await runSql(shop.database, "insert into kysely_migration values ('9999-future', '2099-01-01')");
    const files = () => contentsOf(engine === 'sqlite' ? join(shop.database, '..') : shop.folder);
    await letGo(shop);
    const before = files();
    expect(await examine()).toContain('failure database: A newer version');
    expect(files()).toEqual(before);
  });

  it('doctor leaves an unused database unused', async () => {
    const database = await emptyDatabase(engine);
    await findingsFor({ database });
    expect(await findingsFor({ database })).toContain('ok database: The database is yet to be set up');
  });
});

it("doctor notices a proxy that keeps paths back, and someone else's discovery document", async () => {
  const shop = await openShop();
  const proxy = await startOrigin(async (request, response) => {
    if (request.url.startsWith('/api/')) return response.writeHead(301, { location: '/' }).end();
    const isPassed = request.url.startsWith('/.well-known/');
    response.end(isPassed ? await (await fetch(shop.url + request.url)).text() : '<h1>My site</h1>');
  });
  const findings = await findingsFor({ url: proxy.url });
  expect(findings).toContain(`is that of ${shop.url}.`);
  expect(findings).toMatch(/failure url: The public feed .*\nfailure url: The API .* redirects/);
});
