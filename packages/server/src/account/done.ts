import { PATHS } from '@open-membership/core';
import { pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';

/** What the account page can report. A URL holds only the key, so no link can put words in the publisher's mouth. */
const REPORTS = {
  joined: 'Welcome. Below is what to add to your app.',
  cancelled: 'Your membership will not renew. Nothing more will be charged.',
  resumed: 'Your membership will renew again.',
  'plan-changed': 'Your plan has been changed.',
  'payment-method': 'If you gave a new payment method, it is used from now on.',
  'feed-replaced': 'Your feed has a new address, and the old one has stopped. Add the new one to your apps.',
  disconnected: 'That app has been disconnected.',
  'device-removed': 'That device has been removed. If it asks for your feed again, it counts as a new one.',
  'address-changed': 'Your email address has been changed, and your other browsers are signed out.',
  'listening-deleted': 'Your listening data has been deleted.',
  'left-group': 'You have left the group.',
  'subscribed-already':
    'You have a subscription already. Change, resume or repair it here, so that you never pay twice.',
};

export type Done = keyof typeof REPORTS;

export function accountPath(services: Services, done?: Done): string {
  return pathTo(services, PATHS.account, done && { done });
}

export function reportOf(done: string | undefined): string | undefined {
  return done !== undefined && Object.hasOwn(REPORTS, done) ? REPORTS[done as Done] : undefined;
}
