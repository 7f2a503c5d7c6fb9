import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openShop } from '../../testing/shop.ts';

/** Registers an endpoint, and collects the events that its own secret verifies. */
async function listen(stripe, params, beforeAnswering = async () => {}) {
  const events = [];
  const server = createServer(async (request, response) => {
    const signature = request.headers['stripe-signature'];
    const event = stripe.webhooks.constructEvent(await buffer(request), signature, endpoint.secret);
    await beforeAnswering();
    events.push(event);
    response.end();
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const endpoint = await stripe.webhookEndpoints.create({ url, ...params });
  return { ...endpoint, events };
}

it('sends each endpoint its own events, in its own API version', async () => {
  const { stripe, play } = await openShop();
  const enabled_events = ['customer.subscription.created', 'invoice.payment_succeeded'];
  const old = await listen(stripe, { enabled_events, api_version: '2020-08-27' });
  const all = await listen(stripe, { enabled_events: ['*'] });
  await play('pay');

  const present = all.events.find(({ id }) => id === old.events[0].id).data.object;
  expect(present).not.toHaveProperty('current_period_end');
  const { current_period_end } = present.items.data[0];
  expect(old.events).toMatchObject([
    { api_version: '2020-08-27', data: { object: { current_period_end, plan: { product: 'prod_1' } } } },
    { data: { object: { subscription: present.id, paid: true } } },
  ]);
  expect(await stripe.subscriptions.retrieve(present.id, {}, { apiVersion: '2020-08-27' })).toEqual(
    old.events[0].data.object,
  );
  await expect(stripe.charges.list({}, { apiVersion: '2019-02-19' })).rejects.toThrow('not modelled');
});

it('changes and deletes an endpoint, and shows its secret only once', async () => {
  const { stripe, play } = await openShop();
  const { id, events } = await listen(stripe, { enabled_events: ['*'] });
  await stripe.webhookEndpoints.update(id, { enabled_events: ['invoice.paid'] });
  await play('pay');
  const [listed] = (await stripe.webhookEndpoints.list()).data;
  expect(listed).toMatchObject({ id, status: 'enabled' });
  expect(listed).not.toHaveProperty('secret');
  await stripe.webhookEndpoints.update(id, { disabled: true });
  await play('renew');
  await stripe.webhookEndpoints.update(id, { disabled: false });
  await stripe.webhookEndpoints.del(id);
  await play('renew');
  expect(events).toMatchObject([{ type: 'invoice.paid' }]);
  await expect(stripe.webhookEndpoints.retrieve(id)).rejects.toMatchObject({ code: 'resource_missing' });
});

it('answers a call without waiting for an endpoint that waits for the call', async () => {
  const { stripe, play } = await openShop();
  await play('pay');
  const [{ id }] = (await stripe.subscriptions.list()).data;
  const { events } = await listen(stripe, { enabled_events: ['*'] }, () => cancelled);
  const cancelled = stripe.subscriptions.cancel(id, {}, { timeout: 3000, maxNetworkRetries: 0 });
  await cancelled;
  await vi.waitFor(() => expect(events).toMatchObject([{ type: 'customer.subscription.deleted' }]));
});
