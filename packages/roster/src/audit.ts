import type { AuditedChange, PageRequest, Position, Records } from '@open-membership/store';

/** Stored in the log, so none is ever renamed. */
export type Action =
  | 'grant'
  | 'rename'
  | 'revoke'
  | 'resend'
  | 'replace-url'
  | 'retry'
  | 'discard'
  | 'import'
  | 'export'
  | 'sign-in';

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

/** Newest first. */
export async function listChanges(
  { auditLog }: Records,
  { after, limit }: PageRequest,
): Promise<{ changes: AuditedChange[]; next?: Position }> {
  const changes = await auditLog.page({ after, limit: limit + 1 });
  return { changes: changes.slice(0, limit), next: changes.length > limit ? changes[limit - 1] : undefined };
}
