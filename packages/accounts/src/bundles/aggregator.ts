import {
  bundlesOf,
  DAY,
  type Instant,
  messageOf,
  Refusal,
  requiresPseudonyms,
  type Vouchable,
  vouchablesIn,
} from '@open-membership/core';
import type { RemoteFailure } from '@open-membership/credentials/vc';
import type { Buyer } from '@open-membership/payments';
import { type BundleLink, isAccount, type JobKind, type Member, requestJob } from '@open-membership/store';
import type { Accounts } from '../context.ts';
import { linkChanged } from './jobs.ts';

// An aggregator's side of a bundle in podcast apps: it presents credentials on its members' behalf.

/** Time to renew a credential that ends before its membership does, as a lifetime's will. */
const LOOK_AGAIN_BEFORE = 7 * DAY;
/** Asking again soon would not change these answers. */
const DECLINED = ['not_taking_part', 'untrusted_issuer', 'wrong_audience'];

interface Included {
  held: Vouchable;
  bundleId: string;
}

/**
 * By each publisher's URL, the longest-lasting first: our tier is nothing to a publisher. It goes by the
 * memberships that the member's own feed URL opens.
 */
async function includedFor(
  { publication, policy, store }: Accounts,
  { id }: Member,
): Promise<Map<string, Included[]>> {
  const included = new Map<string, Included[]>();
  // We would know the name under which each publisher sees them read.
  if (requiresPseudonyms(publication.catalog)) return included;
  const memberships = [...(await store.memberships.ofMember(id)), ...(await store.memberships.boughtBy(id))];
  const vouchables = vouchablesIn(publication, policy, memberships, Date.now());
  for (const held of vouchables.sort((a, b) => b.until - a.until))
    for (const { id: bundleId, audience } of bundlesOf(publication, held.holding.tier))
      for (const publisher of audience)
        included.set(publisher, [...(included.get(publisher) ?? []), { held, bundleId }]);
  return included;
}

export async function publishersOpenTo(
  accounts: Accounts,
  member: Member,
  { signedInAt }: Partial<Buyer>,
): Promise<string[]> {
  // The account's owner may have replaced its feed URL to be rid of a buyer who proved no address.
  const isShutOut = signedInAt === undefined && isAccount(member) && member.tokenGeneration > 1;
  if (isShutOut || accounts.publication.catalog.bundles.length === 0) return [];
  return [...(await includedFor(accounts, member)).keys()];
}

/** The one click. Gives the publisher's URL that leads to the member's feed there. */
export async function openAtPublisher(
  accounts: Accounts,
  member: Member,
  buyer: Buyer,
  publisher: string,
): Promise<string> {
  const { store, log } = accounts;
  const notIncluded = new Refusal('not_entitled', 'Your membership does not include this publisher.');
  if (!(await publishersOpenTo(accounts, member, buyer)).includes(publisher)) throw notIncluded;
  const { id } = await store.bundleLinks.between(member, publisher, Date.now());
  const delivery = await deliver(accounts, id, true).catch((error) => {
    if (!isRemote(error)) throw error;
    log.warn(`A member could not get their feed at ${publisher}: ${messageOf(error)}`);
    throw DECLINED.includes(error.code ?? '')
      ? new Refusal('not_entitled', 'This publisher gives no private feed address through this bundle.')
      : new Refusal(
          'temporarily_unavailable',
          'This publisher is not answering. Try again in a few minutes.',
        );
  });
  if (delivery?.next === undefined) throw notIncluded;
  await requestJob(store, linkChanged, { linkId: id });
  return delivery.next;
}

/** Sends a fresh credential whenever the last one no longer tells how long the membership lasts. */
export const renewalJob: JobKind<Accounts, { linkId: string }> = {
  ...linkChanged,
  async run(accounts, { linkId }) {
    try {
      const again = ((await deliver(accounts, linkId, false))?.validUntil ?? 0) - LOOK_AGAIN_BEFORE;
      return again > Date.now() ? again : undefined;
    } catch (error) {
      const code = (isRemote(error) && error.code) || '';
      if (DECLINED.includes(code)) return Date.now() + DAY;
      // The publisher has no such feed, so there is none to keep working.
      if (code === 'member_deleted') return undefined;
      throw error;
    }
  },
};

/** Under a lock, so that an older credential never arrives after a newer one. Undefined where there is none to send. */
function deliver(
  accounts: Accounts,
  linkId: string,
  opens: boolean,
): Promise<{ validUntil: Instant; next?: string } | undefined> {
  const { store, vc } = accounts;
  return store.locks.with(`bundle link ${linkId}`, async () => {
    const link = await store.bundleLinks.get(linkId);
    const member = link && (await holderOf(accounts, link));
    const choices = (member && (await includedFor(accounts, member)).get(link.publisher)) ?? [];
    const publisher = link && vc?.publishers.get(link.publisher);
    if (!member || !publisher || !vc?.issuance) return undefined;
    const subject = `urn:uuid:${link.id}`;
    for (const choice of choices) {
      const { held, bundleId } = choice;
      const claims = await vc.issuance.toPublisher(
        member,
        link.publisher,
        subject,
        held,
        bundleId,
        Date.now(),
      );
      const { status, validUntil } = claims;
      const summary = JSON.stringify([status, validUntil, bundleId]);
      if (!opens && summary === link.delivered) return { validUntil };
      try {
        const next = await publisher.deliver(claims, opens);
        await store.bundleLinks.noteDelivery(link.id, summary);
        return { validUntil, next };
      } catch (error) {
        // A publisher may take just one of the bundles that name it, and only its answer tells which.
        const isOtherBundle = isRemote(error) && error.code === 'wrong_audience';
        if (!isOtherBundle || choice === choices.at(-1)) throw error;
      }
    }
    return undefined;
  });
}

/** Undefined once they have replaced their feed URL, which revokes what the link stood for. */
async function holderOf({ store }: Accounts, link: BundleLink): Promise<Member | undefined> {
  const member = await store.members.get(link.memberId);
  if (member?.tokenGeneration === link.tokenGeneration) return member;
  await store.bundleLinks.delete(link.id);
  return undefined;
}

/** By its name, since importing the class would load the credential libraries everywhere. */
function isRemote(error: unknown): error is RemoteFailure {
  return error instanceof Error && error.name === 'RemoteFailure';
}
