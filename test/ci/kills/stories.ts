import { expect } from 'vitest';

// What customers do. Each story gives what must be true in the end, which follows from the story alone:
// the provider's `charges` and `renewing` subscriptions, the feed's `access`, and whose `membership` there is.

const SUBSCRIBER = { charges: [800], renewing: 1, access: 'full', membership: 'theirs', giftCodes: 0 };
const GIFT = { charges: [8000], renewing: 0, access: 'full', membership: 'theirs', giftCodes: 1 };

export const STORIES = {
  async 'pays and closes the tab'(customer) {
    await customer.pay();
    return SUBSCRIBER;
  },

  async 'redeems a gift in an app'(customer) {
    await customer.redeemWithKey(await customer.buyGift());
    return { ...GIFT, membership: 'nameless' };
  },

  async 'is refunded'(customer) {
    await customer.subscribe();
    await customer.happen('refund');
    return { ...SUBSCRIBER, access: 'withdrawn' };
  },

  async 'cancels and resumes'(customer) {
    await customer.subscribe();
    await customer.manage('cancel');
    await customer.manage('resume');
    return SUBSCRIBER;
  },

  async 'redeems a gift by address'(customer) {
    await customer.redeemWithAddress(await customer.buyGift());
    return GIFT;
  },

  // Applied twice, this would be a full refund.
  async 'gets half back'(customer) {
    await customer.subscribe();
    await customer.happen('refund', { amount: 400 });
    return SUBSCRIBER;
  },

  async 'changes plan'(customer) {
    await customer.subscribe();
    const { quote, due_now } = await customer.manage('quote', { offer_id: 'founding-yearly' });
    await customer.manage('change', { quote });
    const quoted = Math.round(Number(due_now.amount) * 100);
    return { ...SUBSCRIBER, charges: quoted > 0 ? [800, quoted] : [800] };
  },

  async 'redeems a gift that is then refunded'(customer) {
    await customer.redeemWithKey(await customer.buyGift());
    await customer.happen('refund');
    return { ...GIFT, membership: 'nameless', access: 'withdrawn' };
  },

  async 'charges back'(customer) {
    await customer.subscribe();
    await customer.happen('dispute');
    return { ...SUBSCRIBER, renewing: 0, access: 'withdrawn' };
  },

  async 'tries a gift that was refunded'(customer) {
    const token = await customer.buyGift();
    await customer.happen('refund');
    expect((await customer.ask('/gift/redeem', { token })).body.error).toBe('gift_void');
    return { ...GIFT, access: undefined, membership: undefined };
  },

  async cancels(customer) {
    await customer.subscribe();
    await customer.manage('cancel');
    return { ...SUBSCRIBER, renewing: 0 };
  },
};
