import {
  describeDate,
  describePrice,
  type Instant,
  PATHS,
  type Price,
  type Publication,
} from '@open-membership/core';
import type { Block, Unaddressed } from '@open-membership/mail';

export function renewalReminder(publication: Publication, at: Instant, price: Price): Unaddressed {
  const { name, locale } = publication;
  const date = describeDate(at, locale);
  return {
    subject: `Your membership of ${name} renews on ${date}`,
    blocks: [
      `Your membership renews on ${date}, at ${describePrice(price, locale)}, less any discount or credit that you have.`,
      'To stay, you need do nothing. You can change your plan or cancel at any time before then.',
      toAccount(publication, 'Manage your membership'),
    ],
  };
}

export function paymentFailed(publication: Publication, accessUntil: Instant): Unaddressed {
  const { name, locale } = publication;
  const access =
    accessUntil > Date.now()
      ? `You keep your access until ${describeDate(accessUntil, locale)}.`
      : 'Your access comes back as soon as it is paid.';
  return {
    subject: `Your payment for ${name} did not go through`,
    blocks: [
      `We could not collect the payment that renews your membership. ${access}`,
      'Most often a card has expired, or a bank has refused the charge. Another payment method will put it right.',
      toAccount(publication, 'Change your payment method'),
    ],
  };
}

export function membershipEnded(publication: Publication, at: Instant): Unaddressed {
  const { name, locale } = publication;
  return {
    subject: `Your membership of ${name} has ended`,
    blocks: [
      `Your membership ended on ${describeDate(at, locale)}. Thank you for having been a member.`,
      'You are welcome back at any time. Your account is where to renew.',
      toAccount(publication, 'Open your account'),
    ],
  };
}

/** It invites nobody back, since the publisher may not want them. */
export function membershipTakenAway(
  { name, locale }: Publication,
  at: Instant,
  isByPublisher: boolean,
): Unaddressed {
  const cause = isByPublisher ? 'the publisher withdrew it' : 'a payment was taken back through your bank';
  return {
    subject: `Your membership of ${name} has ended`,
    blocks: [
      `Your membership ended on ${describeDate(at, locale)}, because ${cause}.`,
      'If that is a mistake, reply to this mail.',
    ],
  };
}

function toAccount({ catalog }: Publication, button: string): Block {
  return { button, url: catalog.provider + PATHS.account };
}
