import { PATHS } from '@open-membership/core';

export const ACCOUNT_PATHS = {
  replaceFeed: `${PATHS.account}/replace-feed`,
  address: `${PATHS.account}/address`,
  data: `${PATHS.account}/data.json`,
  disconnect: `${PATHS.account}/disconnect`,
  appPassword: `${PATHS.account}/app-password`,
  removeDevice: `${PATHS.account}/remove-device`,
  portcast: `${PATHS.account}/shows.portcast.json`,
  deleteListening: `${PATHS.account}/delete-listening`,
  delete: `${PATHS.account}/delete`,
} as const;

export type BillingStep = 'plan' | 'quote' | 'change' | 'cancel' | 'resume' | 'payment-method';

export function billingPath(membershipId: string, step: BillingStep): string {
  return `${PATHS.account}/memberships/${membershipId}/${step}`;
}
