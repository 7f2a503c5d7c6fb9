import {
  createLink,
  dashboardLetter,
  linkExpired,
  mailLink,
  type OpenedSession,
  ownerOfLink,
  useUp,
} from '@open-membership/accounts';
import { HOUR } from '@open-membership/core';
import { hashSecret, newSecret } from '@open-membership/store';
import { audit } from './audit.ts';
import type { Roster } from './context.ts';

const SIGNED_IN_FOR = 12 * HOUR;

/** It ends the same way whether or not the address is an owner's. */
export function requestOwnerLink(roster: Roster, email: string): Promise<void> {
  const isOwner = roster.owners.includes(email.toLowerCase());
  return mailLink(
    roster,
    { kind: 'owner', email },
    (url) => dashboardLetter(roster.publication, url),
    isOwner,
  );
}

/** For whoever can read the keys and the database anyway. */
export async function linkToDashboard(roster: Roster, email: string): Promise<string> {
  return (await createLink(roster, roster.store, { kind: 'owner', email })).url;
}

/** Only looks. A link for anyone who is not an owner now does nothing. */
export async function ownerBehind(roster: Roster, linkSecret: string): Promise<string> {
  const email = await ownerOfLink(roster, linkSecret);
  if (!roster.owners.includes(email)) throw linkExpired();
  return email;
}

export async function followOwnerLink(roster: Roster, linkSecret: string): Promise<OpenedSession> {
  const email = await ownerBehind(roster, linkSecret);
  const session = { secret: newSecret(), expiresAt: Date.now() + SIGNED_IN_FOR };
  await roster.store.transaction(async (records) => {
    await useUp(records, linkSecret);
    await records.ownerSessions.create(hashSecret(session.secret), email, session.expiresAt, Date.now());
    await audit(records, email, { action: 'sign-in', detail: 'Signed in to the dashboard.' });
  });
  return session;
}

/** Taking an address out of the config ends its sessions. */
export async function ownerOf({ store, owners }: Roster, sessionSecret: string): Promise<string | undefined> {
  const email = await store.ownerSessions.emailOf(hashSecret(sessionSecret), Date.now());
  return owners.find((owner) => owner === email);
}

export function endOwnerSession({ store }: Roster, sessionSecret: string): Promise<void> {
  return store.ownerSessions.end(hashSecret(sessionSecret));
}
