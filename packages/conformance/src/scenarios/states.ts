import { Skipped } from '../check.ts';
import type { Feed } from '../feed/model.ts';

// The checker's own copy of what §2.1 asks for. It must never be taken from the server.

/** `restored` is active again, where tokens that were revoked meanwhile may stay so. */
export type State = 'active' | 'restored' | 'in grace' | 'ended' | 'revoked';
export type Ending = 'cancellation' | 'full refund' | 'chargeback';

const REVOKED_BY = new Map<string, Ending[]>([
  ['prospective-only', []],
  ['chargeback-revocation', ['chargeback']],
  ['full-revocation', ['chargeback', 'full refund']],
]);

export function stateAfter(ending: Ending, { revocation: { policy, graceHours } }: Feed): State {
  const revoking = REVOKED_BY.get(policy);
  if (!revoking || Number.isNaN(graceHours))
    throw new Skipped('The declared revocation policy is not valid.');
  if (revoking.includes(ending)) return 'revoked';
  return graceHours > 0 ? 'in grace' : 'ended';
}

export function isEntitled(state: State): boolean {
  return state === 'active' || state === 'restored';
}

/** Whether what the member had is gone. This is also when a credential's status bit is set. */
export function isShut(state: State): boolean {
  return state === 'ended' || state === 'revoked';
}
