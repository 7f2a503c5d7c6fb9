import { DAY, type PspId } from '@open-membership/core';
import type { Checkout, Membership, Reading, Records } from '@open-membership/store';
import type { Billing } from '../context.ts';
import { holdInEscrow } from '../gifts/escrow.ts';
import { postReceipts, skipReceipts } from '../letters/receipts.ts';
import { tellOfFailedDebit } from '../letters/unpaid-checkout.ts';
import { createMembership } from '../memberships/create.ts';
import { announceChange, announcePurchase } from '../memberships/news.ts';
import type { Purchase } from '../provider.ts';
import { isAdoptable } from './adoption.ts';
import { flagsOf } from './flags.ts';
import { adoptForImported } from './imported.ts';
import { asSold, readingOf, unpaidState } from './reading.ts';
import { periodsIn } from './standing.ts';
import { tiersIn } from './tiers.ts';

/** What storing a purchase did. `adopted` is a membership that was not bought through a checkout of ours. */
export type Change = 'none' | 'updated' | 'fulfilled' | 'adopted';

export interface Found {
  psp: PspId;
  purchase: Purchase;
  membership?: Membership;
  checkout?: Checkout;
}

/** How long a paid checkout waits for its buyer to come for the credentials. A bank debit takes days. */
export const UNCOLLECTED_FOR = 14 * DAY;

export async function recordPurchase(billing: Billing, found: Found): Promise<Change> {
  const { store } = billing;
  const { psp, purchase, membership, checkout } = found;
  const sold = await store.soldItems.byItem(psp);
  const read = readingOf(purchase, sold, membership);
  if (!membership && periodsIn(read.facts).length === 0) {
    if (checkout) await recordUnpaid(billing, checkout, purchase);
    return 'none';
  }
  if (checkout?.gift) return holdInEscrow(billing, { ...found, checkout }, read.facts);
  // A shop states its own terms, where a provider only knows that it was paid once.
  const facts = psp === 'custom' ? read.facts : asSold(read.facts, checkout, membership);
  const isOurs = membership || checkout || psp === 'custom';
  if (!isOurs && !isAdoptable(purchase, facts, tiersIn(sold), billing.policy)) return 'none';

  const memberId = membership?.memberId ?? checkout?.memberId ?? undefined;
  const member = memberId === undefined ? undefined : await store.members.get(memberId);
  const email = member?.email ?? purchase.email ?? checkout?.email ?? undefined;
  const older = await olderMemberships(billing, memberId, email, membership);
  const reading = { ...read, facts, flags: flagsOf(billing, psp, { ...read, facts }, older) };
  const change = await store.transaction(async (records): Promise<Change> => {
    if (!membership && !checkout) {
      await skipReceipts(billing, records, psp, facts);
      const imported = await adoptForImported(records, { psp, reference: purchase.reference }, reading);
      if (imported) return imported;
    }
    await postReceipts(billing, records, { psp, facts, to: email });
    if (membership) return (await updateMembership(records, membership, reading)) ? 'updated' : 'none';
    await storeNewPurchase(records, found, reading, email);
    return checkout ? 'fulfilled' : 'adopted';
  });
  for (const { kind, message } of reading.flags) {
    const isNew = !membership?.flags?.some((flag) => flag.kind === kind);
    if (isNew) billing.log.warn(`Look at ${psp} purchase ${purchase.reference}. ${message}`);
  }
  return change;
}

function recordUnpaid(billing: Billing, checkout: Checkout, purchase: Purchase): Promise<void> {
  return billing.store.transaction(async (records) => {
    await records.checkouts.updateUnfulfilled(checkout.id, { state: unpaidState(checkout, purchase) });
    if (checkout.state === 'processing' && purchase.firstPayment === 'failed')
      await tellOfFailedDebit(billing, records, checkout, purchase.email);
  });
}

async function olderMemberships(
  { store }: Billing,
  memberId: string | undefined,
  email: string | undefined,
  membership: Membership | undefined,
): Promise<Membership[]> {
  const related = [
    ...(memberId === undefined ? [] : await store.memberships.ofMember(memberId)),
    ...(email === undefined ? [] : await store.memberships.underAddress(email)),
  ];
  return related.filter(
    ({ id, createdAt }) => id !== membership?.id && createdAt <= (membership?.createdAt ?? Infinity),
  );
}

/** Answers whether anything was different. */
export async function updateMembership(
  records: Records,
  membership: Membership,
  reading: Reading,
): Promise<boolean> {
  const digest = ({ customer, facts, subscription, flags = [] }: Reading): string =>
    JSON.stringify([customer, facts, subscription, flags]);
  if (digest(membership) === digest(reading)) return false;
  await records.memberships.update(membership.id, reading, Date.now());
  await announceChange(records, membership.id);
  return true;
}

async function storeNewPurchase(
  records: Records,
  { psp, purchase: { reference }, checkout }: Found,
  reading: Reading,
  email: string | undefined,
): Promise<void> {
  const { members, checkouts } = records;
  const now = Date.now();
  const buyer = checkout?.memberId ? await members.get(checkout.memberId) : undefined;
  // The next try finds the mark that the deletion left, and stops the billing.
  if (checkout?.memberId && !buyer) throw new Error('Its buyer has just deleted their account.');
  const taker = { known: buyer, isSignedIn: checkout?.signedInAt != null, email };
  const { holder, membership } = await createMembership(records, taker, { ...reading, psp, reference }, now);
  if (!checkout) return;
  await announcePurchase(records, membership.id, holder.id);
  await checkouts.updateUnfulfilled(checkout.id, {
    state: 'fulfilled',
    email: null,
    memberId: holder.id,
    membershipId: membership.id,
    tokenGeneration: holder.tokenGeneration,
    collectUntil: checkout.collectUntil ?? now + UNCOLLECTED_FOR,
  });
}
