import { groupCalled, isSelfManaged, Refusal } from '@open-membership/core';
import { groupPeriodOf } from '@open-membership/payments';
import { hashSecret, type Membership, newSecret } from '@open-membership/store';
import type { Accounts } from '../context.ts';

/** The one before it stops at once. Only its hash is kept, so it cannot be shown again. */
export async function replaceDirectoryToken(accounts: Accounts, purchase: Membership): Promise<string> {
  if (!hasDirectory(accounts, purchase))
    throw new Refusal('not_changeable', 'This group is managed by hand.');
  const token = newSecret();
  await accounts.store.directories.replaceToken(purchase.id, hashSecret(token), Date.now());
  return token;
}

/** The id of the purchase whose directory a token opens. That goes on after it has ended, so leavers can be removed. */
export async function directoryOpenedBy(accounts: Accounts, token: string): Promise<string | undefined> {
  const { directories, memberships } = accounts.store;
  const known = await directories.tokenBy('tokenHash', hashSecret(token));
  const purchase = known && (await memberships.get(known.purchaseId));
  return purchase && hasDirectory(accounts, purchase) ? purchase.id : undefined;
}

function hasDirectory({ publication }: Accounts, { facts }: Membership): boolean {
  const period = groupPeriodOf(facts);
  return period !== undefined && isSelfManaged(groupCalled(publication.catalog, period.group));
}
