import { type HostMember, messageOf, Refusal, SECOND } from '@open-membership/core';
import { isAccount, type Member, type Records, requestJob, StoreOutage } from '@open-membership/store';
import { withAddress } from '../links.ts';
import { join } from '../proof.ts';
import { type OpenedSession, openSession } from '../sessions.ts';
import { type Hosted, hostMemberChanged, withHostMember } from './context.ts';
import { recordAbsence, recordMember } from './refresh.ts';

/** Somebody is waiting for a page. */
const PATIENCE = 5 * SECOND;

/** Whether a link should go to an address that we do not know. They may have joined the site a moment ago. */
export async function isMemberAtHost({ host, store }: Hosted, email: string): Promise<boolean> {
  const found = await host.memberAt(email, AbortSignal.timeout(PATIENCE)).catch(() => undefined);
  return found !== undefined && !(await store.members.byHostId(found.id))?.accountId;
}

/**
 * Before an address is proven. Without the host's answer no account is founded, since a stranger who
 * bought under a member's address would become it.
 */
export async function catchUpOnAddress(hosted: Hosted, email: string): Promise<void> {
  const { members } = hosted.store;
  try {
    const found = await freshMemberAt(hosted, email);
    // Any other of the host's members has left this address, and must not go to whoever has it now.
    for (const { hostId } of await members.underAddress(email)) {
      if (hostId !== null && hostId !== found?.hostMember.id) await catchUpOnMember(hosted, hostId);
    }
  } catch (error) {
    if (error instanceof StoreOutage) throw error;
    const claimants = await members.underAddress(email);
    const isInDoubt = claimants.filter(({ hostId }) => hostId !== null).length > 1;
    if (isInDoubt || !claimants.some(isAccount)) throw unavailable(hosted, error);
  }
}

/**
 * Signs in by the host's own session, or gives undefined where a mailed link is needed. Ghost hands a
 * session to whoever pays under an address that is new to it, so that proves the member and not the
 * address: it opens only an account that is that member's own, and gathers only what the host lists.
 */
export async function signInByHost(hosted: Hosted, token: string): Promise<OpenedSession | undefined> {
  const found = await memberOfSession(hosted, token).catch((error) => {
    if (error instanceof StoreOutage) throw error;
    hosted.log.warn(`A member had to sign in by mail: ${messageOf(error)}`);
    return undefined;
  });
  if (!found) return undefined;
  const { email } = found.hostMember;
  return withAddress(hosted, email, async (records) => {
    const claimants = await records.members.underAddress(email);
    const others = claimants.filter(({ id }) => id !== found.member.id);
    if (others.length === claimants.length) return undefined;
    const listed = await boughtOnlyWhatIsListed(records, others, found.hostMember);
    // They would miss something that is theirs, and which the link brings.
    if (listed.length < others.length && hosted.outbox) return undefined;
    await join(records, found.member.id, listed);
    return openSession(records, { memberId: found.member.id, signedInAt: Date.now() });
  });
}

interface Linked {
  hostMember: HostMember;
  member: Member;
}

async function memberOfSession(hosted: Hosted, token: string): Promise<Linked | undefined> {
  const email = await hosted.host.addressOfSession(token);
  return email === undefined ? undefined : freshMemberAt(hosted, email);
}

async function freshMemberAt(hosted: Hosted, email: string): Promise<Linked | undefined> {
  const { host } = hosted;
  const patience = AbortSignal.timeout(PATIENCE);
  const found = await host.memberAt(email, patience);
  if (!found) return undefined;
  return withHostMember(hosted, found.id, async () => {
    const hostMember = await host.member(found.id, patience);
    if (hostMember?.email !== found.email) return undefined;
    const member = await recordMember(hosted, hostMember, { isSigningIn: true });
    // The next listing will find nothing new, so it would not put our grant there right.
    await requestJob(hosted.store, hostMemberChanged, { hostId: found.id });
    return member && { hostMember, member };
  });
}

function catchUpOnMember(hosted: Hosted, hostId: string): Promise<void> {
  return withHostMember(hosted, hostId, async () => {
    const hostMember = await hosted.host.member(hostId, AbortSignal.timeout(PATIENCE));
    await (hostMember ? recordMember(hosted, hostMember) : recordAbsence(hosted, hostId));
    await requestJob(hosted.store, hostMemberChanged, { hostId });
  });
}

async function boughtOnlyWhatIsListed(
  { memberships }: Records,
  buyers: Member[],
  { subscriptions }: HostMember,
): Promise<Member[]> {
  const listed = new Set(subscriptions.map(({ reference }) => reference));
  const found: Member[] = [];
  for (const buyer of buyers.filter((each) => !isAccount(each))) {
    const bought = await memberships.ofMember(buyer.id);
    if (bought.every(({ psp, reference }) => psp === 'stripe' && listed.has(reference))) found.push(buyer);
  }
  return found;
}

function unavailable({ log }: Hosted, error: unknown): Refusal {
  log.warn(`A member could not sign in: ${messageOf(error)}`);
  return new Refusal(
    'temporarily_unavailable',
    'We cannot reach the site to look up your membership. Your link still works, so try it again in a minute.',
  );
}
