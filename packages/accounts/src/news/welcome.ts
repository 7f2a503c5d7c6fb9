import { tierLabel } from '@open-membership/core';
import { groupPeriodOf, membershipBought, summaryOf } from '@open-membership/payments';
import type { JobKind } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { privateFeedsOf } from '../feed-urls.ts';
import { mailSeat } from '../groups/news.ts';
import { welcomeLetter } from '../letters/welcome.ts';

export const welcomeJob: JobKind<Accounts, { membershipId: string; memberId: string }> = {
  ...membershipBought,
  async run(accounts, { membershipId, memberId }) {
    const { store, outbox, publication } = accounts;
    // The holder first: if the address is corrected in between, the wrong one must not get the new token.
    const holder = await store.members.get(memberId);
    const membership = await store.memberships.get(membershipId);
    const to = membership && (await store.members.get(membership.memberId))?.email;
    if (!outbox || !holder || !to) return undefined;
    const { state, tier = '' } = summaryOf(accounts, membership, Date.now());
    if (state !== 'active') return undefined;
    if (membership.seatOf !== undefined) {
      await mailSeat(accounts, membership, holder, to);
      return undefined;
    }

    const letter = welcomeLetter(publication, {
      to,
      tier: tierLabel(publication.catalog, tier),
      feeds: await privateFeedsOf(accounts, holder),
      seats: groupPeriodOf(membership.facts)?.seats,
      hasOtherPurchases: (await store.members.underAddress(to)).length > 1,
    });
    await store.transaction((records) =>
      outbox.postOnce(records, `welcome ${membershipId} ${holder.tokenGeneration}`, letter),
    );
    return undefined;
  },
};
