import type { Records } from '@open-membership/store';
import { moveAccount } from './address.ts';
import type { Accounts } from './context.ts';
import { freeTierOf, joinFreeTier } from './free-tier.ts';
import { isHosted, tellHostOf } from './host/context.ts';
import { catchUpOnAddress, isMemberAtHost } from './host/sign-in.ts';
import { joinLetter, signInLetter } from './letters/links.ts';
import { createLink, type Errand, errandOf, linkExpired, mailLink, useUp, withAddresses } from './links.ts';
import { accountAt } from './proof.ts';
import { type OpenedSession, openSession, type Visitor } from './sessions.ts';

/** It ends the same way whether or not the address is a member's. */
export async function requestSignIn(accounts: Accounts, email: string, next?: string): Promise<void> {
  const isAtHost = isHosted(accounts) && (await isMemberAtHost(accounts, email));
  const isMember = (await accounts.store.members.underAddress(email)).length > 0 || isAtHost;
  await mailLink(
    accounts,
    { kind: 'sign-in', email, next },
    (url) => signInLetter(accounts.publication, url),
    isMember,
  );
}

/** Nobody joins until the address is proven, so nobody can be signed up by someone else. */
export async function requestJoin(accounts: Accounts, email: string, tierId: string): Promise<void> {
  const tier = freeTierOf(accounts.publication, tierId).id;
  await mailLink(accounts, { kind: 'join', email, tier }, (url) => joinLetter(accounts.publication, url));
}

/** For a buyer who has shown a token from their checkout. */
export async function linkToBilling(accounts: Accounts, memberId: string): Promise<string> {
  return (await createLink(accounts, accounts.store, { kind: 'billing', memberId })).url;
}

/** Does a link's errand, once. A refusal leaves the link unused. `visitor` is whoever this browser already stands for. */
export async function followLink(
  accounts: Accounts,
  secret: string,
  visitor: Visitor | undefined,
): Promise<{ errand: Errand; session: OpenedSession }> {
  const errand = await errandOf(accounts, secret);
  const follow = async (records: Records): Promise<OpenedSession> => {
    await useUp(records, secret);
    const memberId = await run(accounts, records, errand, visitor);
    await tellHostOf(accounts, records, memberId);
    return openSession(records, { memberId, signedInAt: 'email' in errand ? Date.now() : undefined });
  };
  const proven = 'email' in errand ? errand.email : undefined;
  if (proven !== undefined && isHosted(accounts)) await catchUpOnAddress(accounts, proven);
  const former = errand.kind === 'change-address' ? visitor?.member.email : undefined;
  return { errand, session: await withAddresses(accounts, [proven, former], follow) };
}

/** Answers with the id of the member whom the browser now stands for. */
async function run(
  accounts: Accounts,
  records: Records,
  errand: Errand,
  visitor: Visitor | undefined,
): Promise<string> {
  switch (errand.kind) {
    case 'sign-in':
      // The account was deleted, or has moved, since the link was sent.
      if ((await records.members.underAddress(errand.email)).length === 0) throw linkExpired();
      return (await accountAt(records, errand.email)).id;
    case 'join': {
      const { id } = await accountAt(records, errand.email);
      await joinFreeTier(records, id, freeTierOf(accounts.publication, errand.tier));
      return id;
    }
    case 'change-address':
      await moveAccount(accounts, records, errand, visitor);
      return errand.memberId;
    case 'billing':
      if (!(await records.members.get(errand.memberId))) throw linkExpired();
      return errand.memberId;
  }
}
