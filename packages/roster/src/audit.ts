import type { Records } from '@open-membership/store';

/** Stored in the log, so none is ever renamed. */
export type Action =
  'grant' | 'revoke' | 'resend' | 'replace-url' | 'retry' | 'import' | 'export' | 'sign-in';

export interface Change {
  action: Action;
  memberId?: string;
  /** A sentence without a member's name or address, since it outlives their account. */
  detail: string;
}

/** Takes `records`, so that the entry is stored in one transaction with the change. */
export function audit(records: Records, actor: string, { memberId, ...change }: Change): Promise<void> {
  return records.auditLog.add({ ...change, actor, memberId: memberId ?? null }, Date.now());
}
