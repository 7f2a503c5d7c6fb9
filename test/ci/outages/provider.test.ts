import { expect, it } from 'vitest';
import { emptyDatabase } from '../../../packages/store/src/testing/databases.ts';
import { accessOf, billingOf, buy, eventually, postJson } from '../../support/client.ts';
import { ENGINES } from './faults.ts';
import { proxyBefore } from './proxy.ts';
import { openBusyShop } from './shop.ts';
import { expectToWork, expectUnavailable, prepare, WAYS_IN } from './ways-in.ts';

const PROVIDERS = ['stripe', 'mollie'];
const AT_THE_PROVIDER = ['a checkout', 'the subscribe form'];

async function hangOn(engine) {
  let proxy = null;
  const scene = await openBusyShop(await emptyDatabase(engine), async (url) => {
    proxy = await proxyBefore(url);
    return proxy.url.replace(/\/$/, '');
  });
  const { shop } = scene;
  const ways = [];
  for (const name of Object.keys(WAYS_IN)) ways.push(await prepare(scene, name));
  const buyFrom = (psp, name) => buy(shop.url, { psp }, { email: `${name}-${psp}@example.com` });
  const refunded = await Promise.all(PROVIDERS.map((psp) => buyFrom(psp, 'refunded')));
  const leaving = await Promise.all(PROVIDERS.map((psp) => buyFrom(psp, 'leaving')));
  const checkout = (psp) => postJson(`${shop.url}/api/om/checkout`, { offer_id: 'paid-monthly', psp });

  proxy.decide(() => 'swallow');
  // Its client cannot be led through a proxy. The sandbox holds each request for longer than the test lasts.
  await shop.fault('mollie', { kind: 'slow', delay_ms: 120_000 });
  for (const member of refunded) await member.play('refund');
  const [stopped, others] = [true, false].map((wanted) =>
    ways.filter(({ name }) => AT_THE_PROVIDER.includes(name) === wanted),
  );
  const [checks] = await Promise.all([
    Promise.all(others.map((way) => expectToWork(way))),
    ...stopped.map((way) => expectUnavailable(way.name, way.send())),
    ...[...PROVIDERS, ...PROVIDERS].map((psp) => expectUnavailable(psp, checkout(psp))),
    ...leaving.map((member) => expectUnavailable('cancelling', billingOf(shop.url, member).ask('cancel'))),
  ]);
  expect(await Promise.all(refunded.map((member) => accessOf(member)))).toEqual(['full', 'full']);
  expect(shop.log.lines.filter((line) => line.startsWith('A payment provider failed')).sort()).toEqual([
    expect.stringContaining('Mollie is unavailable'),
    expect.stringContaining('Stripe is unavailable'),
  ]);

  await proxy.mend();
  await shop.fault('mollie', { kind: 'none' });
  for (const way of stopped) await expectToWork(way);
  for (const member of refunded)
    await eventually(async () => expect(await accessOf(member)).toBe('withdrawn'), 60_000);
  for (const check of checks) await check();
}

// Both at once, since most of it is waiting for the providers' real time limits.
it('while the providers hang, only buying and billing are a 503, and what was heard meanwhile is applied after', () =>
  Promise.all(ENGINES.map(hangOn)));
