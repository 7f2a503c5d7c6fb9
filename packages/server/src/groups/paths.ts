import { PATHS } from '@open-membership/core';

export function groupPath(purchaseId: string, step?: 'invite' | 'remove' | 'token'): string {
  return `${PATHS.account}/groups/${purchaseId}${step ? `/${step}` : ''}`;
}

export function leavePath(seatId: string): string {
  return `${PATHS.account}/seats/${seatId}/leave`;
}
