import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { DAY, formatInstant } from '../../packages/core/src/index.ts';
import { deleteMember } from '../../packages/payments/src/index.ts';
import { grant } from '../../packages/roster/src/index.ts';
import { ENGINES } from '../../packages/store/src/testing/databases.ts';
import { csv, terminalAt } from '../import/rig.ts';
import { accessOf, collect, refusal, startCheckout } from '../support/client.ts';
import { openShop, withOffers } from '../support/shop.ts';

const KEY = randomBytes(32);
const inDays = (days) => formatInstant(Date.now() + days * DAY);
const GRANT = {
  type: 'grant',
  reference: 'I-1',
  tier: 'paid',
  until: inDays(30),
  email: 'reader@example.com',
};

async function openWithShop(engine) {
  const offer = {
    tier: 'paid',
    price: 'USD 8',
    period: 'monthly',
    checkout: { custom: 'https://shop.example/buy?ref={checkout_id}' },
  };
  const more = ({ payments }) => ({
    payments: { ...payments, custom: { secret: `whsec_${KEY.toString('base64')}` } },
    revocation: { policy: 'chargeback-revocation' },
  });
  const shop = await openShop({ engine, config: withOffers({ elsewhere: offer }, more) });
  // Signed by hand, as the manual says to.
  const call = (fields, { id = randomUUID(), key = KEY, age = 0 } = {}) => {
    const body = JSON.stringify(fields);
    const timestamp = Math.floor(Date.now() / 1000) - age;
    const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
    const headers = {
      'webhook-id': id,
      'webhook-timestamp': String(timestamp),
      'webhook-signature': `v1,${signature}`,
    };
    return fetch(`${shop.url}/api/om/grants`, { method: 'POST', headers, body });
  };
  return { shop, call, tell: async (...parameters) => (await call(...parameters)).json() };
}

describe("a publisher's own shop", () => {
  it.each(ENGINES)(
    'gives a membership once however often it says so, ends it, and gives it again (%s)',
    async (engine) => {
      const { tell, call } = await openWithShop(engine);
      const [member, repeat] = await Promise.all([tell(GRANT, { id: 'one' }), tell(GRANT, { id: 'one' })]);
      expect([member.state, repeat, await accessOf(member)]).toEqual(['active', member, 'full']);
      expect(await refusal(call({ ...GRANT, tier: 'founding' }, { id: 'one' }))).toEqual([
        409,
        'idempotency_conflict',
      ]);
      await tell({ type: 'end', reference: 'I-1' });
      await tell(GRANT, { id: 'one' });
      expect(await accessOf(member)).toBe('withdrawn');
      expect(await tell({ ...GRANT, until: 'lifetime' })).toEqual(member);
    },
  );

  it('may tell of things out of order, and its chargebacks follow the policy', async () => {
    const { tell } = await openWithShop();
    expect(await tell({ type: 'end', reference: 'I-1', at: inDays(-1) })).toEqual({ state: 'none' });
    expect(await tell({ ...GRANT, at: inDays(-2) })).toEqual({ state: 'lapsed', tier_id: 'paid' });
    const states = [];
    for (const type of ['grant', 'chargeback', 'chargeback_reversed', 'refund']) {
      states.push((await tell({ ...(type === 'grant' && GRANT), type, reference: 'I-2' })).state);
    }
    expect(states).toEqual(['active', 'revoked', 'active', 'lapsed']);
  });

  it("completes a reader's checkout that was sent to its page", async () => {
    const { shop, tell } = await openWithShop();
    const checkout = await startCheckout(shop.url, { offer_id: 'elsewhere' });
    expect([checkout.psp, checkout.checkout_url]).toEqual([
      'custom',
      expect.stringMatching(/^https:\/\/shop\.example\/buy\?ref=[\w-]{36}$/),
    ]);
    const checkout_id = new URL(checkout.checkout_url).searchParams.get('ref');
    const first = await tell({ ...GRANT, checkout_id });
    expect((await collect(checkout)).feed_url).toBe(first.feed_url);
    expect((await tell({ ...GRANT, reference: 'I-2', checkout_id })).feed_url).not.toBe(first.feed_url);
  });

  it('is refused a call that is forged, stale or incomplete, and one for a deleted member', async () => {
    const { shop, call } = await openWithShop();
    expect(await refusal(call(GRANT, { key: randomBytes(32) }))).toEqual([400, 'invalid_webhook']);
    expect(await refusal(call(GRANT, { age: 600 }))).toEqual([400, 'invalid_webhook']);
    for (const mistake of [{ until: undefined }, { tier: 'gold' }, { at: inDays(1) }, { untill: 'x' }]) {
      expect(await refusal(call({ ...GRANT, ...mistake }))).toEqual([400, 'invalid_request']);
    }
    const { memberships } = shop.billing.store;
    expect(await memberships.byReference('custom', 'I-1')).toBeUndefined();
    await call(GRANT);
    await deleteMember(shop.billing, (await memberships.byReference('custom', 'I-1')).memberId);
    expect(await refusal(call(GRANT))).toEqual([410, 'member_deleted']);
  });
});

it.each(ENGINES)(
  "a shop's buyer gets nothing that is given to the address they typed (%s)",
  async (engine) => {
    const { shop, tell } = await openWithShop(engine);
    const here = await terminalAt(shop.folder);
    const granted = await tell(GRANT);
    const imported = await tell({ ...GRANT, reference: 'I-2', email: 'patron@example.com' });
    await grant(shop.roster, 'test', GRANT.email, { tier: 'founding', isWelcomed: false });
    await here.import(csv('email,tier', 'patron@example.com,founding'));
    expect([await accessOf(granted, 'Founding'), await accessOf(imported, 'Founding')]).toEqual([
      'preview',
      'preview',
    ]);
  },
);
