import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import { DAY, formatInstant } from '../../../packages/core/src/index.ts';
import { runSql } from '../../../packages/store/src/testing/databases.ts';
import { bearer, billingOf, buy, startCheckout } from '../../support/client.ts';
import { nextLetter } from '../../support/visitor.ts';
import { newAddress } from './browser-samples.ts';

// What buyers' apps, providers and a publisher's own shop send.

export const GRANT_KEY = randomBytes(32);

export const hmac = (key, ...parts) =>
  createHmac('sha256', key).update(Buffer.concat(parts.map((part) => Buffer.from(part))));
const nowInSeconds = () => String(Math.floor(Date.now() / 1000));

export async function buyerSamples(shop) {
  const api = `${shop.url}/api/om`;
  const member = await buy(shop.url, {}, { email: newAddress() });
  const billing = billingOf(shop.url, member);
  const { id } = await billing.membership();
  const operate = (operation, json) => ({
    url: `${api}/memberships/${id}/${operation}`,
    json,
    ...bearer(member.token),
  });
  const { quote } = await billing.do('quote', { offer_id: 'founding-yearly' });
  const order = {
    currency: 'USD',
    correlation_id: 'a',
    return_url: 'app://done',
    customer_hint: { email: newAddress() },
  };
  const gift = { as_gift: true, gift_recipient_email: newAddress(), gift_message: 'For you' };
  return [
    {
      url: `${api}/checkout`,
      json: { offer_id: 'paid-yearly', price_id: 'price_paid_yearly', ...order, ...gift },
    },
    {
      url: `${api}/checkout`,
      json: { offer_id: 'club', psp: 'mollie', seats: 5, ...order },
      ...bearer(member.token),
    },
    { url: `${api}/checkout`, json: { offer_id: 'elsewhere', ...order } },
    { url: `${api}/entitlements?session_id=${member.session_id}` },
    { url: `${api}/portal`, ...bearer(member.token) },
    { url: `${api}/memberships`, ...bearer(member.token) },
    operate('quote', { offer_id: 'founding-yearly' }),
    operate('cancel', {}),
    operate('resume', {}),
    operate('change', { quote }),
  ];
}

export function giftSamples(shop) {
  const newCode = async () => {
    const recipient = newAddress();
    const checkout = await startCheckout(shop.url, {
      offer_id: 'paid-yearly',
      as_gift: true,
      gift_recipient_email: recipient,
    });
    const { link } = await nextLetter(shop, recipient, /./, () =>
      checkout.play('pay', { email: newAddress() }),
    );
    return new URL(link).searchParams.get('token');
  };
  const url = `${shop.url}/gift/redeem`;
  return [
    async () => ({ url: `${url}?token=${await newCode()}`, headers: { accept: 'text/html' } }),
    async () => ({ url, json: { token: await newCode(), email: newAddress() } }),
  ];
}

/** Signed after they are spoiled, or none would be read. */
export async function webhookSamples({ url, sandbox, database, settled }) {
  const api = `${url}/api/om`;
  await (await startCheckout(url, { psp: 'mollie', customer_email: newAddress() })).play('pay');
  await settled();
  const { checkout_url } = await buy(url, {}, { email: newAddress() });
  const payment = /tr_\w+/.exec(
    JSON.stringify(await runSql(database, "select * from memberships where psp = 'mollie'")),
  )[0];
  const fromStripe = (type, object) => ({
    url: `${api}/webhook`,
    json: { id: 'evt_1', object: 'event', livemode: false, type, data: { object } },
    sign: (body, _claims, time = nowInSeconds()) => ({
      'stripe-signature': `t=${time},v1=${hmac(sandbox.stripe.webhookSecret, `${time}.`, body).digest('hex')}`,
    }),
  });
  const fromShop = (fields) => ({
    url: `${api}/grants`,
    json: { reference: 'I-1', at: formatInstant(Date.now()), ...fields },
    claims: { id: randomUUID(), time: nowInSeconds() },
    sign(body, claims) {
      const [id, time] = [claims?.id, claims?.time].map((part) => (typeof part === 'string' ? part : ''));
      const signature = hmac(GRANT_KEY, `${id}.${time}.`, body).digest('base64');
      return { 'webhook-id': id, 'webhook-timestamp': time, 'webhook-signature': `v1,${signature}` };
    },
  });
  return [
    fromStripe('checkout.session.completed', {
      id: checkout_url.split('/').at(-1),
      object: 'checkout.session',
    }),
    fromStripe('customer.updated', { id: 'cus_1', object: 'customer' }),
    fromStripe('charge.refunded', { id: 'ch_1', object: 'charge', payment_intent: 'pi_1' }),
    { url: `${api}/webhook/mollie`, form: { id: payment } },
    {
      url: `${api}/webhook/mollie`,
      json: {
        resource: 'event',
        type: 'refund.refunded',
        entityId: 're_1',
        _embedded: { entity: { mode: 'test', paymentId: payment } },
      },
      sign: (body) => ({
        'x-mollie-signature': `sha256=${hmac(sandbox.mollie.webhookSecret, body).digest('hex')}`,
      }),
    },
    () =>
      fromShop({ type: 'grant', tier: 'paid', until: formatInstant(Date.now() + DAY), email: newAddress() }),
    () => fromShop({ type: 'refund' }),
  ];
}
