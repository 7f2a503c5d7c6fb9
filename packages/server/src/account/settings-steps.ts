import { type Html, html } from '@open-membership/core';
import { groupPeriodOf, periodsIn } from '@open-membership/payments';
import type { Membership } from '@open-membership/store';
import { emailField } from '../pages/controls.ts';
import { ACCOUNT_PATHS } from './paths.ts';
import type { Step } from './step.ts';

export const REPLACE_FEED_STEP: Step = {
  title: 'Replace your feed address?',
  path: ACCOUNT_PATHS.replaceFeed,
  content: html`<p>The present address stops working at once, for you too. You then add the new one to each of your apps. Connected apps, app passwords and any feeds from a bundle stop as well.</p>`,
  button: 'Replace it',
  isDestructive: true,
};

export function addressStep(email?: string, problem?: string): Step {
  return {
    title: 'Change your email address',
    path: ACCOUNT_PATHS.address,
    problem,
    content: emailField({
      label: 'New email address',
      value: email,
      hint: 'We mail a link there. Open it in this browser, and the change is made.',
    }),
    button: 'Mail me the link',
  };
}

export function deleteStep(memberships: Membership[], problem?: string): Step {
  return {
    title: 'Delete your account?',
    path: ACCOUNT_PATHS.delete,
    problem,
    content: html`<p>Your membership ends at once, and time that you have paid for is not refunded. To keep that time, cancel your membership instead.</p>
${memberships.some(({ facts }) => groupPeriodOf(facts)) && html`<p><strong>Everyone in your group loses their seat too.</strong></p>`}
<p>${whatBecomesOfBilling(memberships)}
The payment provider keeps its own record of past payments.
${memberships.some(({ psp }) => psp === 'host') && 'Your account on the site stays: ask the publisher to delete that.'}</p>
<label class="option"><input type="checkbox" name="confirm" value="yes" required>I understand that this cannot be undone</label>`,
    button: 'Delete my account',
    isDestructive: true,
  };
}

function whatBecomesOfBilling(memberships: Membership[]): Html | string {
  if (memberships.some(({ psp }) => psp === 'custom'))
    return html`<strong>Cancel what you pay in our shop there, since we cannot.</strong>`;
  const isBilledByHost = ({ psp, facts }: Membership): boolean =>
    psp === 'host' && periodsIn(facts).some(({ basis }) => basis === 'payment');
  if (memberships.some(isBilledByHost))
    return html`<strong>Cancel your subscription on the site, since we cannot.</strong>`;
  return 'Nothing more will be charged.';
}
