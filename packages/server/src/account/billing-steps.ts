import { describeDate, describeMoney, describePrice, html, tierLabel } from '@open-membership/core';
import { isBilledPerSeat, plansOpenTo, type Quote, summaryOf } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { seatsField } from '../groups/seats-field.ts';
import { facts, options } from '../pages/controls.ts';
import type { Services } from '../services.ts';
import { priceIn } from '../subscribe/words.ts';
import { billingPath } from './paths.ts';
import type { Step } from './step.ts';

export function choosePlanStep({ billing }: Services, membership: Membership): Step {
  const { catalog, locale } = billing.publication;
  const plans = plansOpenTo(billing, membership).map((offer) => ({
    value: offer.id,
    label: tierLabel(catalog, offer.tier ?? ''),
    note: describePrice(priceIn(offer, membership.subscription?.price?.currency), locale),
  }));
  const group = isBilledPerSeat(membership) ? membership.subscription?.group : undefined;
  const present = summaryOf(billing, membership, Date.now()).offer?.id;
  return {
    title: 'Change plan',
    path: billingPath(membership.id, 'quote'),
    content: html`<fieldset><legend>Your new plan</legend>${options('offer_id', plans, present)}</fieldset>
${group && seatsField(catalog, group.id, group.quantity)}
<p class="small">Nothing changes until you have seen what it costs.</p>`,
    button: 'See what it costs',
  };
}

export function quoteStep({ billing }: Services, membership: Membership, quote: Quote): Step {
  const { catalog, locale } = billing.publication;
  const { token, offerId, seats, dueNow, startsAt, next } = quote;
  const offer = catalog.offers.find(({ id }) => id === offerId);
  return {
    title: 'Confirm your new plan',
    path: billingPath(membership.id, 'change'),
    hidden: { quote: token },
    content: facts([
      [
        'New plan',
        offer &&
          `${tierLabel(catalog, offer.tier ?? '')}, ${describePrice(priceIn(offer, dueNow.currency), locale)}`,
      ],
      ['Seats', seats?.toString()],
      ['Starts', startsAt <= Date.now() ? 'Now' : describeDate(startsAt, locale)],
      ['Due now', dueNow.amount === 0 ? 'Nothing' : describeMoney(dueNow, locale)],
      ['Next charge', `${describeMoney(next, locale)} on ${describeDate(next.at, locale)}`],
    ]),
    button: dueNow.amount === 0 ? 'Change my plan' : `Pay ${describeMoney(dueNow, locale)} and change`,
  };
}

export function cancelStep({ billing }: Services, membership: Membership): Step {
  const { state, renewsAt } = summaryOf(billing, membership, Date.now());
  const paidUntil =
    state === 'active' && membership.subscription?.status === 'renewing' ? renewsAt : undefined;
  return {
    title: 'Cancel your membership?',
    path: billingPath(membership.id, 'cancel'),
    content: html`<p>Nothing more will be charged.
${paidUntil !== undefined && `You keep everything until ${describeDate(paidUntil, billing.publication.locale)}, and can resume until then.`}</p>`,
    button: 'Cancel membership',
    isDestructive: true,
  };
}
