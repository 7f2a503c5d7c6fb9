import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startSandbox } from './index.ts';
import { ORDER, openShop, PRICES } from './testing/shop.ts';

function newStateFile(): string {
  const folder = mkdtempSync(join(tmpdir(), 'sandbox-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return join(folder, 'sandbox.json');
}

it('keeps its port, secrets, sales and idempotency keys across a restart', async () => {
  const stateFile = newStateFile();
  const before = await openShop({ stateFile });
  const keyed = await before.stripe.checkout.sessions.create(ORDER, { idempotencyKey: 'k' });
  await before.play('pay');
  await before.sandbox.close();

  const after = await openShop({ stateFile });
  expect(after.sandbox.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(after.sandbox.stripe).toEqual(before.sandbox.stripe);
  expect((await after.stripe.checkout.sessions.retrieve(before.session.id)).payment_status).toBe('paid');
  expect((await after.stripe.checkout.sessions.create(ORDER, { idempotencyKey: 'k' })).id).toBe(keyed.id);
});

it('keeps a customer of two sales as one across a restart', async () => {
  const stateFile = newStateFile();
  const before = await openShop({ stateFile });
  await before.play('pay');
  const { customer } = await before.stripe.checkout.sessions.retrieve(before.session.id);
  const { url } = await before.stripe.checkout.sessions.create({ ...ORDER, customer });
  await fetch(`${url}/pay`, { method: 'POST' });
  await before.sandbox.close();

  const { stripe } = await openShop({ stateFile });
  await stripe.customers.update(customer, { email: 'moved@example.com' });
  const moved = { customer, customer_email: 'moved@example.com' };
  expect((await stripe.invoices.list()).data).toMatchObject([moved, moved]);
  expect((await stripe.charges.list({ customer })).data).toHaveLength(2);
  expect((await stripe.customers.list({ expand: ['data.subscriptions'] })).data).toMatchObject([
    { id: customer, subscriptions: { data: { length: 2 } } },
  ]);
});

it('says so when the port that it remembers is taken', async () => {
  const stateFile = newStateFile();
  const { sandbox } = await openShop({ stateFile });
  await expect(openShop({ stateFile })).rejects.toThrow(
    `port ${new URL(sandbox.url).port} is in use. ${stateFile}`,
  );
});

it.each(['', '{"version":1,"sec', '[]'])('leaves the damaged state file %j alone', async (text) => {
  const stateFile = newStateFile();
  writeFileSync(stateFile, text);
  await expect(openShop({ stateFile })).rejects.toThrow(`${stateFile} is damaged`);
  expect(readFileSync(stateFile, 'utf8')).toBe(text);
});

it('refuses a period that Stripe cannot bill', async () => {
  await expect(startSandbox({ stripe: { prices: [{ ...PRICES[0], period: 'P1Y6M' }] } })).rejects.toThrow(
    'P1Y6M',
  );
});

it('takes no webhook URL but a loopback one', async () => {
  const { sandbox } = await openShop();
  expect(() => sandbox.sendWebhooksTo('stripe', 'data:,hook')).toThrow('this machine only');
});
