import { type Finding, failed, findingsOf, type Price, passed, warned } from '@open-membership/core';
import type Stripe from 'stripe';
import { priceInWords } from '../../price-words.ts';
import type { ExpectedSetUp } from '../../set-up.ts';
import { translatingErrors, unlessMissing } from '../errors.ts';
import { listPriceOf } from '../prices.ts';
import { expanded } from '../values.ts';
import { endpointsAt, eventsMissingFrom, isEnabled } from './endpoint.ts';

type ExpectedOffer = ExpectedSetUp['offers'][number];

export async function checkSetUp(
  stripe: Stripe,
  isLive: boolean,
  expected: ExpectedSetUp,
): Promise<Finding[]> {
  const key = await findingsOf(
    () => translatingErrors(() => checkKey(stripe, isLive)),
    "Check payments.stripe.secret_key against Developers > API keys in Stripe's dashboard.",
  );
  // Every other check would only say the same.
  if (key.some(({ status }) => status === 'failure')) return key;
  const checks = [
    ...expected.offers.map((offer) => () => checkOffer(stripe, offer, isLive)),
    () => checkWebhook(stripe, expected.webhookUrl),
    () => checkPortal(stripe),
  ];
  const advice =
    'Try again. A restricted key must be allowed to read prices, webhook endpoints and the portal.';
  const findings = [...key];
  // In turn, for Stripe's rate limit.
  for (const check of checks)
    findings.push(...(await findingsOf(() => translatingErrors<Finding | Finding[]>(check), advice)));
  return findings;
}

async function checkKey(stripe: Stripe, isLive: boolean): Promise<Finding> {
  await stripe.prices.list({ limit: 1 });
  return isLive
    ? passed('The key works, in live mode.')
    : warned(
        'The key works, in test mode: no real money moves.',
        'To go live, run init with the live key in a new folder, or put in the live key, webhook secret and price ids.',
      );
}

async function checkOffer(stripe: Stripe, offer: ExpectedOffer, isLive: boolean): Promise<Finding[]> {
  const { id, priceId = '', prices } = offer;
  const subject = `Offer "${id}"`;
  const found = await unlessMissing(
    stripe.prices.retrieve(priceId, { expand: ['currency_options', 'product'] }),
  );
  if (!found) {
    const message = `${subject} names ${priceId}, which this account lacks in ${isLive ? 'live' : 'test'} mode.`;
    return [failed(message, "Put the id of one of its prices in the offer's checkout.stripe.")];
  }
  const product = expanded(found.product);
  const isArchived = !found.active || (product !== undefined && (product.deleted || !product.active));
  const mistakes = prices.flatMap((price) => {
    const charged = listPriceOf(found, price.currency.toLowerCase());
    const difference = differenceBetween(price, charged, offer.renews);
    const advice =
      "Make the config say what Stripe charges, or name another price in the offer's checkout.stripe.";
    return difference === undefined ? [] : [failed(`${subject} ${difference}.`, advice)];
  });
  if (found.transform_quantity && prices.some(({ model }) => model === 'per-seat')) {
    const message = `${subject} is sold by the seat, but Stripe charges ${priceId} by the package.`;
    mistakes.push(
      failed(message, "Name a price with a plain amount for each unit in the offer's checkout.stripe."),
    );
  }
  if (isArchived) {
    const message = `${subject} cannot be bought: ${found.active ? 'the product of ' : ''}${priceId} is archived.`;
    mistakes.push(failed(message, "Unarchive it in Stripe's product catalog, or name another price."));
  }
  if (mistakes.length > 0) return mistakes;
  return [passed(`${subject} costs ${prices.map(priceInWords).join(' or ')}, here and at Stripe.`)];
}

function differenceBetween(stated: Price, charged: Price | undefined, renews: boolean): string | undefined {
  if (!charged) return `is sold in ${stated.currency}, but its price at Stripe has no plain amount in that`;
  // What is paid once may name a recurring price, and is charged once all the same.
  if (charged.amount !== stated.amount || (renews && lengthOf(charged) !== lengthOf(stated)))
    return `says ${priceInWords(stated)}, but Stripe's price is ${priceInWords(charged)}`;
  const [here, there] = [stated.taxInclusive, charged.taxInclusive];
  if (here === undefined || there === undefined || here === there) return undefined;
  return `says that tax is ${here ? 'included' : 'added'}, but at Stripe it is ${there ? 'included' : 'added'}`;
}

/** A year is twelve months, and a week seven days. */
function lengthOf({ period }: Price): string | undefined {
  return period
    ?.replace(/(\d+)Y/, (_, years) => `${years * 12}M`)
    .replace(/(\d+)W/, (_, weeks) => `${weeks * 7}D`);
}

async function checkWebhook(stripe: Stripe, url: string): Promise<Finding[]> {
  const [endpoint, second] = await endpointsAt(stripe, url);
  const where = "under Developers > Webhooks in Stripe's dashboard";
  if (!endpoint) {
    const advice = `Add one ${where}, with the events in docs/stripe.md. Its signing secret is payments.stripe.webhook_secret.`;
    return [failed(`There is no webhook endpoint at ${url}.`, advice)];
  }
  const missing = eventsMissingFrom(endpoint);
  const findings: Finding[] = [];
  if (!isEnabled(endpoint)) findings.push(failed('The webhook endpoint is disabled.', `Enable it ${where}.`));
  if (missing.length > 0)
    findings.push(failed(`The webhook endpoint lacks ${missing.join(', ')}.`, `Add these events ${where}.`));
  if (second && isEnabled(second)) {
    const message = 'Several webhook endpoints lead here, and we know the secret of only one.';
    findings.push(warned(message, `Delete the others ${where}.`));
  }
  return findings.length > 0
    ? findings
    : [passed(`The webhook endpoint at ${url} has every event that we need.`)];
}

async function checkPortal(stripe: Stripe): Promise<Finding> {
  const { data } = await stripe.billingPortal.configurations.list({ limit: 1 });
  return data.length > 0
    ? passed('The customer portal has settings.')
    : warned(
        'The customer portal has no settings, so members may be unable to change their card.',
        "Save them once, under Settings > Billing > Customer portal in Stripe's dashboard.",
      );
}
