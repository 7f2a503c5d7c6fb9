import { expect, it } from 'vitest';
import { ORDER, openShop } from '../../testing/shop.ts';

const MONTHLY = { currency: 'USD', unit_amount: 500, recurring: { interval: 'month' } };

it("lists a product's active prices, with the product as it is now", async () => {
  const { stripe } = await openShop();
  const { id: product } = await stripe.products.create({ name: 'Gold' });
  const old = await stripe.prices.create({ ...MONTHLY, product });
  await stripe.prices.create({ ...MONTHLY, product, unit_amount: 600, nickname: 'Monthly' });
  await stripe.prices.update(old.id, { active: false });
  await stripe.products.update(product, { name: 'Golden' });
  const inline = { price_data: { ...MONTHLY, product }, quantity: 1 };
  await stripe.checkout.sessions.create({ ...ORDER, line_items: [inline] });

  expect((await stripe.prices.list({ product, expand: ['data.product'] })).data).toMatchObject([
    { unit_amount: 600, currency: 'usd', nickname: 'Monthly', product: { id: product, name: 'Golden' } },
  ]);
  expect((await stripe.prices.list({ active: false })).data).toMatchObject([{ id: old.id }]);
  expect((await stripe.products.list()).data).toMatchObject([{ id: product }, { id: 'prod_1' }]);
  await stripe.products.update('prod_1', { active: false });
  expect((await stripe.products.list({ active: true })).data).toMatchObject([{ id: product }]);
  await expect(stripe.prices.create({ ...MONTHLY, product: 'prod_none' })).rejects.toMatchObject({
    code: 'resource_missing',
  });
});

it('stops selling an archived price, whose subscriptions run on', async () => {
  const { stripe, play } = await openShop();
  await play('pay');
  await stripe.prices.update('price_monthly', { active: false });
  await expect(stripe.checkout.sessions.create(ORDER)).rejects.toThrow('inactive');
  expect((await play('renew')).status).toBe(200);
  expect((await stripe.subscriptions.list()).data[0].items.data[0].price.active).toBe(false);
});
