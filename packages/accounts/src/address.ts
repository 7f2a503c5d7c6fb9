import { Refusal } from '@open-membership/core';
import { announcePurchase, emptyGroup, tellProvidersOfAddress } from '@open-membership/payments';
import { type Checkout, isAccount, type Member, type Records } from '@open-membership/store';
import { type Accounts, outboxOf } from './context.ts';
import { tellHostOf } from './host/context.ts';
import { addressChangedLetter, newAddressLetter } from './letters/links.ts';
import { mailLink, withAddresses } from './links.ts';
import { gather } from './proof.ts';
import type { Visitor } from './sessions.ts';

/** Each one sends mail to an address that nobody has proved. */
const MOST_CORRECTIONS = 3;

/** Nothing changes until the new address is proven. Whether it is another member's shows only then. */
export async function requestAddressChange(
  accounts: Accounts,
  account: Member,
  email: string,
): Promise<void> {
  const { host } = accounts.publication;
  if (host && account.hostId !== null)
    throw new Refusal('not_changeable', `Change it on the site, at ${host.accountUrl}, and we will follow.`);
  if (email.toLowerCase() === account.email)
    throw new Refusal('invalid_request', 'That is your address already.');
  await mailLink(accounts, { kind: 'change-address', email, memberId: account.id }, (url) =>
    newAddressLetter(accounts.publication, url),
  );
}

export async function moveAccount(
  accounts: Accounts,
  records: Records,
  { memberId, email }: { memberId: string; email: string },
  visitor: Visitor | undefined,
): Promise<void> {
  // Otherwise one careless click would hand what was bought under an address to whoever asked for the link.
  if (visitor?.memberId !== memberId || visitor.signedInAt === undefined) {
    throw new Refusal(
      'wrong_browser',
      'Open this link in the browser in which you asked for the change, or sign in with your old address first.',
    );
  }
  const claimants = await records.members.underAddress(email);
  if (claimants.some(({ id, provenAt }) => id !== memberId && provenAt !== null)) {
    throw new Refusal(
      'address_taken',
      'This address has an account of its own. Use another, or delete that account first.',
    );
  }
  await records.members.update(memberId, { email });
  await gather(records, memberId, email);
  await records.sessions.endAllOf(memberId);
  await tellProvidersOfAddress(records, memberId);
  const former = visitor.member.email;
  if (former !== null && former !== email.toLowerCase())
    await outboxOf(accounts).post(records, addressChangedLetter(accounts.publication, former));
}

/** For a buyer who mistyped their address. The welcome mail took their feed URL to a stranger, so that is replaced. */
export async function correctAddress(
  accounts: Accounts,
  checkout: Checkout,
  buyer: Member,
  email: string,
): Promise<void> {
  const owner = buyer.accountId === null ? buyer : await accounts.store.members.get(buyer.accountId);
  return withAddresses(accounts, [owner?.email, email], async (records) => {
    const member = await records.members.get(buyer.id);
    if (!member || isAccount(member) || checkout.membershipId === null) {
      throw new Refusal(
        'not_changeable',
        'This address has been confirmed. Sign in to change it, or contact the publisher.',
      );
    }
    if (member.email === email.toLowerCase()) return;
    if (member.tokenGeneration > MOST_CORRECTIONS)
      throw new Refusal(
        'rate_limited',
        `An address can be corrected ${MOST_CORRECTIONS} times. Please contact the publisher.`,
      );
    // The wrong address may be a member's, whose account has gathered this purchase by now.
    await records.members.update(member.id, { email, accountId: null });
    await records.memberships.handOver(member.id, member.id);
    if (member.accountId !== null) {
      await tellHostOf(accounts, records, member.accountId);
      // Only that account can have given out its seats, or made a token for a directory.
      for (const { id } of await records.memberships.boughtBy(member.id)) await emptyGroup(records, id);
    }
    if (member.email !== null || member.accountId !== null) {
      await records.members.retireToken(member.id);
      await records.devices.forgetUnseenSince(Date.now(), member.id);
      await records.checkouts.followToken(checkout.id, member.tokenGeneration + 1);
    }
    await tellProvidersOfAddress(records, member.id);
    await announcePurchase(records, checkout.membershipId, member.id);
  });
}
