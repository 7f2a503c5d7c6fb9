import { PATHS } from '@open-membership/core';

export const DASHBOARD_PATHS = {
  overview: PATHS.admin,
  signIn: `${PATHS.admin}/sign-in`,
  signOut: `${PATHS.admin}/sign-out`,
  members: `${PATHS.admin}/members`,
  grant: `${PATHS.admin}/grant`,
  health: `${PATHS.admin}/health`,
  retry: `${PATHS.admin}/retry`,
  discard: `${PATHS.admin}/discard`,
  audit: `${PATHS.admin}/audit`,
} as const;

export function memberPath(memberId: string, step?: 'grant' | 'revoke' | 'resend' | 'replace'): string {
  return `${DASHBOARD_PATHS.members}/${memberId}${step ? `/${step}` : ''}`;
}
