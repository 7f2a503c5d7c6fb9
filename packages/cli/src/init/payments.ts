import { PATHS } from '@open-membership/core';
import type { WantedSetUp } from '@open-membership/payments';
import { mollie, stripe } from '../config/billing-schema.ts';
import { fitting, type Interview } from './interview.ts';
import { askForOffers, type NewOffer, offersSection } from './offers.ts';
import { lines, type Section, scalar, TIER, variable } from './section.ts';

export interface Publisher {
  url: string;
  title: string;
  hasGhost: boolean;
}

export interface Payments {
  needsMail: boolean;
  /** As the config will be, with stand-ins for what the provider has yet to give. */
  draft: Section[];
  /** Makes what is needed at the provider, if the publisher agrees. */
  setUp?(): Promise<Section[]>;
}

export async function askForPayments(interview: Interview, publisher: Publisher): Promise<Payments> {
  const provider = await interview.answer({
    flag: 'payments',
    message: 'Who takes the payments?',
    choices: {
      stripe: publisher.hasGhost ? 'Stripe: the account that Ghost is connected to' : 'Stripe',
      mollie: 'Mollie',
      later: publisher.hasGhost ? "Only Ghost's own checkout" : 'I will set that up later',
    },
    fallback: likelyProvider(interview),
    suggestion: interview.given('mollie-key') ? 'mollie' : 'stripe',
    read: String,
  });
  if (provider === 'later') {
    const yaml = '# To sell from here, add "offers" and "payments": see docs/stripe.md or docs/mollie.md.';
    return { needsMail: false, draft: [{ yaml }] };
  }
  const offers = publisher.hasGhost ? [] : await askForOffers(interview);
  return provider === 'stripe' ? askForStripe(interview, publisher, offers) : askForMollie(interview, offers);
}

/** None where there are prices, which would otherwise be dropped without a word. */
function likelyProvider(interview: Interview): string | undefined {
  const withKey = ['stripe', 'mollie'].find((name) => interview.given(`${name}-key`));
  return withKey ?? (interview.given('monthly') || interview.given('yearly') ? undefined : 'later');
}

async function askForMollie(interview: Interview, offers: NewOffer[]): Promise<Payments> {
  const key = await interview.answer({
    flag: 'mollie-key',
    message: 'What is your Mollie API key? Start with the test key, from Developers > API keys.',
    isSecret: true,
    read: fitting(mollie.shape.api_key),
  });
  const yaml = lines('payments:', '  mollie:', `    api_key: ${variable('MOLLIE_API_KEY')}`);
  const account = { yaml, secrets: { MOLLIE_API_KEY: key } };
  return { needsMail: true, draft: [...offersSection(offers, () => 'mollie: true'), account] };
}

async function askForStripe(
  interview: Interview,
  publisher: Publisher,
  offers: NewOffer[],
): Promise<Payments> {
  const { planStripeSetUp } = await import('@open-membership/payments/stripe');
  const givenApiUrl = interview.given('stripe-api-url');
  const apiUrl =
    givenApiUrl &&
    (await interview.answer({ flag: 'stripe-api-url', message: '', read: fitting(stripe.shape.api_url) }));
  const { secretKey, plan } = await interview.answer({
    flag: 'stripe-key',
    message: 'What is your Stripe secret key? Start with the test key, from Developers > API keys.',
    isSecret: true,
    async read(answer) {
      const secretKey = fitting(stripe.shape.secret_key)(answer);
      return { secretKey, plan: await planStripeSetUp({ secretKey, apiUrl }, wantedBy(publisher, offers)) };
    },
  });
  const knownSecret = plan.hasWebhook ? await askForWebhookSecret(interview) : undefined;
  const sectionsWith = (priceIds: string[], webhookSecret: string): Section[] => [
    ...offersSection(offers, (index) => `stripe: ${priceIds[index]}`),
    {
      yaml: lines(
        'payments:',
        '  stripe:',
        `    secret_key: ${variable('STRIPE_SECRET_KEY')}`,
        `    webhook_secret: ${variable('STRIPE_WEBHOOK_SECRET')}`,
        apiUrl ? `    api_url: ${scalar(apiUrl)}` : [],
      ),
      secrets: { STRIPE_SECRET_KEY: secretKey, STRIPE_WEBHOOK_SECRET: webhookSecret },
    },
  ];
  return {
    needsMail: false,
    draft: sectionsWith(
      offers.map(({ period }) => `price_${period}`),
      'whsec_pending',
    ),
    async setUp() {
      if (plan.changes.length === 0) interview.tell('Stripe has all that is needed already.');
      else {
        const heading = `In your Stripe account, in ${plan.isLive ? 'LIVE' : 'test'} mode, this will:`;
        interview.tell(
          lines(
            heading,
            plan.changes.map((change) => `- ${change}`),
          ),
        );
        await interview.agree('create-in-stripe', 'Go ahead?');
      }
      const { priceIds, webhookSecret = knownSecret } = await plan.carryOut();
      if (webhookSecret === undefined) throw new Error('Stripe gave no signing secret. Run this again.');
      if (!plan.hasWebhook && interview.given('stripe-webhook-secret'))
        interview.tell(
          'The new endpoint has a secret of its own. Unset STRIPE_WEBHOOK_SECRET, which would win over it.',
        );
      return sectionsWith(priceIds, webhookSecret);
    },
  };
}

function wantedBy({ url, title, hasGhost }: Publisher, offers: NewOffer[]): WantedSetUp {
  const product = { tier: TIER.id, name: `${title}: ${TIER.name}`, prices: offers.map(({ price }) => price) };
  return {
    provider: url,
    webhookUrl: `${url}${PATHS.webhook}/stripe`,
    product: hasGhost ? undefined : product,
  };
}

/** Replacing the endpoint would give us a secret, but would cut off any server that uses it. */
function askForWebhookSecret(interview: Interview): Promise<string> {
  return interview.answer({
    flag: 'stripe-webhook-secret',
    message:
      'Stripe has a webhook endpoint for this URL already. What is its signing secret? See Developers > Webhooks.',
    isSecret: true,
    read: fitting(stripe.shape.webhook_secret),
  });
}
