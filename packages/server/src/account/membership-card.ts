import {
  describeDate,
  describeMoney,
  describePrice,
  type Html,
  html,
  isFreeTierId,
  PATHS,
  tierLabel,
} from '@open-membership/core';
import { isBilledPerSeat, type MembershipSummary, plansOpenTo } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { describeGroup, seatsLink } from '../groups/cards.ts';
import { facts, form, problem } from '../pages/controls.ts';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { type BillingStep, billingPath } from './paths.ts';

export interface Held {
  membership: Membership;
  summary: MembershipSummary;
}

export function isFree({ catalog }: Services, { summary }: Held): boolean {
  return isFreeTierId(catalog.tiers, summary.tier);
}

export function membershipCard(services: Services, browser: Browser, held: Held): Html {
  const { catalog, locale } = services.billing.publication;
  const { subscription, psp } = held.membership;
  const { state, tier = '', renewsAt, endsAt, canCancel } = held.summary;
  const price = canCancel ? subscription?.price : undefined;
  const nextTier = canCancel && subscription?.tier !== tier ? subscription?.tier : undefined;
  const isRetrying = subscription?.status === 'retrying';
  return html`<section class="card stack">
<div class="row spread"><h3>${tierLabel(catalog, tier)}</h3>${badge(held)}</div>
${problem(isRetrying ? 'Your last payment failed. Give another payment method to keep your membership.' : undefined)}
${facts([
  ['Group', describeGroup(services, held.membership)],
  ['Changes to', nextTier && `${tierLabel(catalog, nextTier)}, at the next charge`],
  ['Price', isFree(services, held) ? 'Free' : price && describePrice(price, locale)],
  ['Next charge', !isRetrying && renewsAt !== undefined && describeDate(renewsAt, locale)],
  [state === 'active' ? 'Ends' : 'Ended', endsAt !== undefined && describeDate(endsAt, locale)],
  [
    'Ends',
    state === 'active' &&
      endsAt === undefined &&
      !canCancel &&
      !isFree(services, held) &&
      psp !== 'host' &&
      'Never',
  ],
])}
${payments(held.membership, locale)}
<div class="actions">${seatsLink(services, held.membership)}${actions(services, browser, held)}</div>
${psp === 'custom' && html`<p class="small">This membership is billed in our shop. Manage it where you bought it.</p>`}
${psp === 'mollie' && canCancel && price?.currency === 'EUR' && html`<p class="small">Confirming a new payment method can take a payment of two cents.</p>`}
</section>`;
}

function badge({ membership, summary: { state, isTrial, endsAt } }: Held): Html {
  if (membership.subscription?.status === 'retrying')
    return html`<span class="badge problem">Payment failed</span>`;
  if (state === 'revoked') return html`<span class="badge problem">Revoked</span>`;
  if (state === 'none') return html`<span class="badge quiet">Not started</span>`;
  if (state !== 'active') return html`<span class="badge quiet">Ended</span>`;
  if (endsAt !== undefined && membership.subscription)
    return html`<span class="badge quiet">Cancelled</span>`;
  return html`<span class="badge">${isTrial ? 'Free trial' : 'Active'}</span>`;
}

/** A gift has no customer, and what its giver paid is not the recipient's to see. */
function payments({ facts: history, customer }: Membership, locale: string): Html | false {
  const rows = history.flatMap((fact): [string, string][] =>
    fact.kind === 'period' && fact.payment?.amount
      ? [[describeDate(fact.payment.at ?? fact.from, locale), describeMoney(fact.payment, locale)]]
      : [],
  );
  return (
    customer !== null &&
    rows.length > 0 &&
    html`<details><summary>Payments</summary>${facts(rows.toReversed())}</details>`
  );
}

function actions(services: Services, browser: Browser, held: Held): (Html | false)[] {
  const { membership, summary } = held;
  const pathOf = (step: BillingStep): string => pathTo(services, billingPath(membership.id, step));
  const link = (step: BillingStep, label: string): Html =>
    html`<a class="button secondary" href="${pathOf(step)}">${label}</a>`;
  const button = (step: BillingStep, label: string, isUrged: boolean): Html =>
    form(
      { action: pathOf(step), browser },
      html`<button class="${!isUrged && 'secondary'}">${label}</button>`,
    );
  if (summary.canResume && summary.state === 'active') return [button('resume', 'Resume membership', true)];
  if (summary.canCancel) {
    return [
      summary.state === 'active' &&
        plansOpenTo(services.billing, membership).length > 0 &&
        link('plan', isBilledPerSeat(membership) ? 'Change plan or seats' : 'Change plan'),
      button('payment-method', 'Change payment method', membership.subscription?.status === 'retrying'),
      link('cancel', 'Cancel membership'),
    ];
  }
  const { host } = services.billing.publication;
  if (host && membership.psp === 'host' && summary.state === 'active' && !isFree(services, held))
    return [html`<a class="button secondary" href="${host.accountUrl}">Manage on the site</a>`];
  const label = isFree(services, held) ? 'Upgrade' : summary.state !== 'active' && 'Renew';
  return [
    label &&
      (services.catalog.offers.length > 0 || host?.takesPayments === true) &&
      html`<a class="button" href="${pathTo(services, PATHS.subscribe)}">${label}</a>`,
  ];
}
