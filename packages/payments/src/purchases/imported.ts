import { type Membership, ownersOfGiven, type Reading, type Records } from '@open-membership/store';
import { announceChange } from '../memberships/news.ts';
import { deletedMark, type PurchaseId } from './lock.ts';
import { willBeCharged } from './standing.ts';
import { requestStopRenewal } from './stop-renewal.ts';

/** A stand-in gives an imported Stripe customer their tier for a while, until their subscription is adopted. */
export function standInReference(customer: string, tier: string): string {
  return `import ${customer} ${tier}`;
}

export function isStandInFor(customer: string, { psp, reference }: Membership): boolean {
  return psp === 'none' && reference.startsWith(standInReference(customer, ''));
}

/** Adopts a subscription for the member to whom an import has tied its customer. Undefined if there is none. */
export async function adoptForImported(
  records: Records,
  purchase: PurchaseId,
  reading: Reading,
): Promise<'adopted' | 'none' | undefined> {
  const { customer } = reading;
  if (purchase.psp !== 'stripe' || customer === null) return undefined;
  const memberId = (await records.stripeCustomers.find([customer])).get(customer);
  if (memberId === undefined) return undefined;
  const now = Date.now();
  const member = memberId === null ? undefined : await records.members.get(memberId);
  if (!member) {
    // They deleted their account before we knew what to stop.
    await records.marks.make(deletedMark(purchase), now);
    if (willBeCharged(reading)) await requestStopRenewal(records, purchase.psp, purchase.reference);
    return 'none';
  }
  const held = await records.memberships.ofMember(member.accountId ?? member.id);
  const standIns = held.filter((membership) => isStandInFor(customer, membership));
  for (const { id } of standIns) await records.memberships.delete(id);
  // Revoking the stand-in was meant for the subscription.
  const revocations = standIns.flatMap(({ facts }) => facts.filter(({ kind }) => kind === 'withdrawal'));
  const { id } = await records.memberships.create(
    { ...reading, ...purchase, ...ownersOfGiven(member), facts: [...reading.facts, ...revocations] },
    now,
  );
  await announceChange(records, id);
  return 'adopted';
}
