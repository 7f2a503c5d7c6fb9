import { expect, it } from 'vitest';
import { emptyAccount, findingsFor } from '../../setup/support.ts';
import { startOrigin } from '../../support/origin.ts';

it('doctor refuses a price by the seat that Stripe charges by the package, or by a scale', async () => {
  const { sandbox, stripe } = await emptyAccount();
  const terms = {
    currency: 'usd',
    unit_amount: 800,
    recurring: { interval: 'year' },
    product_data: { name: 'A' },
  };
  const [plain, packaged, scaled] = await Promise.all([1, 2, 3].map(() => stripe.prices.create(terms)));
  // The sandbox bills neither kind, so they are put into its answers.
  const differences = {
    [packaged.id]: { transform_quantity: { divide_by: 5, round: 'up' } },
    [scaled.id]: { billing_scheme: 'tiered', unit_amount: null },
  };
  const api = await startOrigin(async ({ url, headers: { authorization } }, response) => {
    const answer = await fetch(new URL(url, sandbox.stripe.apiUrl), { headers: { authorization } });
    const body = await answer.json();
    response.writeHead(answer.status).end(JSON.stringify({ ...body, ...differences[body.id] }));
  });

  const findings = await findingsFor({
    payments: {
      stripe: { secret_key: sandbox.stripe.secretKey, webhook_secret: 'whsec_1', api_url: api.url },
    },
    mail: { smtp: sandbox.smtpUrl, from: 'hello@example.com' },
    groups: [{ id: 'team', name: 'Team' }],
    offers: Object.entries({ plain, packaged, scaled }).map(([id, price]) => ({
      id,
      tier: 'paid',
      group: 'team',
      per_seat: true,
      price: 'USD 8',
      period: 'yearly',
      checkout: { stripe: price.id },
    })),
  });
  expect(findings).toContain('ok stripe: Offer "plain" costs USD 8.00 per seat every year');
  expect(findings).toMatch(/failure stripe: Offer "packaged" is sold by the seat, but .* by the package/);
  expect(findings).toMatch(/failure stripe: Offer "scaled" .* no plain amount/);
});
