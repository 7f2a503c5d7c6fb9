import { createHmac } from 'node:crypto';
import { expect, it } from 'vitest';
import { post } from '../../../adapters/ghost/src/testing/posts.ts';
import { newId, startStandIn } from '../../../adapters/ghost/src/testing/stand-in.ts';
import { accessOf, eventually, getFeed } from '../../support/client.ts';
import { openShop } from '../../support/shop.ts';
import { signIn } from '../../support/visitor.ts';
import { ENGINES, troubledDatabase } from './faults.ts';
import { expectUnavailable } from './ways-in.ts';

it.each(ENGINES)(
  "on %s, Ghost's webhook is a 503 while the disk is full, and polling catches up after",
  async (engine) => {
    const ghost = await startStandIn();
    const gold = {
      id: newId(),
      slug: 'gold',
      name: 'Gold',
      type: 'paid',
      currency: 'EUR',
      monthly_price: 500,
    };
    const member = {
      id: newId(),
      email: 'reader@example.com',
      status: 'comped',
      created_at: '2026-01-01T00:00:00.000Z',
      tiers: [gold],
      subscriptions: [],
    };
    ghost.rows.tiers.push({ ...ghost.rows.tiers[0], ...gold });
    ghost.rows.posts = [post('Paid', { html: '<p>Paid words.</p>', visibility: 'paid' })];
    ghost.rows.members = [member];
    ghost.routes[`GET members/${member.id}/`] = () => ({ body: { members: [member] } });
    ghost.routes['POST webhooks/'] = () => ({ status: 201, body: {} });
    const { location, full } = await troubledDatabase(engine);
    const shop = await openShop({
      files: {},
      config: {
        database: location,
        source: { type: 'ghost', url: ghost.site.url, admin_key: ghost.site.adminKey, refresh: '1 second' },
        ...{ tiers: undefined, features: undefined, offers: undefined, payments: undefined },
      },
    });
    const { page } = await signIn(shop, member.email);
    const [{ target_url, secret }] = await eventually(
      () => ghost.calls.find(({ path }) => path === 'webhooks/').body.webhooks,
    );
    const [body, at] = [JSON.stringify({ member: { current: member, previous: {} } }), Date.now()];
    const signature = createHmac('sha256', secret).update(`${body}${at}`).digest('hex');
    const send = () =>
      fetch(target_url, {
        method: 'POST',
        body,
        headers: { 'x-ghost-signature': `sha256=${signature}, t=${at}` },
      });

    await full.begin();
    Object.assign(member, { tiers: [], status: 'free' });
    ghost.rows.posts.push(post('Newer', { html: '<p>Free words.</p>' }));
    await expectUnavailable("Ghost's webhook", send());
    await eventually(() => expect(shop.log.lines.join('\n')).toContain('last good content stays'));
    expect(await accessOf(page)).toBe('full');

    await full.end();
    // On a busy machine the next listing is far off, since it rests for twenty times as long as it worked.
    await shop.billing.store.jobs.hasten('host-members all', Date.now());
    await eventually(async () => expect(await accessOf(page)).toBe('withdrawn'), 25_000);
    await eventually(async () => expect((await getFeed(`${shop.url}/feed/om/`)).titles).toContain('Newer'));
    expect((await send()).status).toBe(200);
  },
);
