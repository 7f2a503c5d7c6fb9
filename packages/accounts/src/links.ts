import { type Instant, MINUTE, PATHS, Refusal } from '@open-membership/core';
import type { Unaddressed } from '@open-membership/mail';
import { hashSecret, newSecret, type Records } from '@open-membership/store';
import { type Accounts, outboxOf } from './context.ts';

export const LINK_MINUTES = 20;
/** Of each kind, within one link's lifetime. So whoever uses up someone's allowance leaves them links that still work. */
const MOST_LINKS_TO_ONE_ADDRESS = 5;
const SEALED_FOR = 'link';

/** What following a link does. */
export type Errand =
  /** `next` is one of our paths, at which to go on. */
  | { kind: 'sign-in'; email: string; next?: string }
  | { kind: 'join'; email: string; tier: string }
  | { kind: 'change-address'; email: string; memberId: string }
  /** Opens the billing of what one buyer bought. It is never mailed, and proves no address. */
  | { kind: 'billing'; memberId: string };

/** Opens the dashboard. */
interface OwnerErrand {
  kind: 'owner';
  email: string;
}

type AnyErrand = Errand | OwnerErrand;

/** Work on one address is done one piece at a time. */
export function withAddress<Result>(
  accounts: Accounts,
  email: string,
  work: (records: Records) => Promise<Result>,
): Promise<Result> {
  return withAddresses(accounts, [email], work);
}

/** For work that takes something from one address to another. Locking in order rules out a deadlock. */
export function withAddresses<Result>(
  { store }: Accounts,
  emails: (string | null | undefined)[],
  work: (records: Records) => Promise<Result>,
): Promise<Result> {
  const holding = ([digest, ...rest]: string[]): Promise<Result> =>
    digest === undefined
      ? store.transaction(work)
      : store.locks.with(`address ${digest}`, () => holding(rest));
  return holding([...new Set(emails.flatMap((email) => (email ? digestOf(email) : [])))].sort());
}

/** With `isWanted` false it does the same work but delivers nothing, so that timing tells nobody the difference. */
export function mailLink(
  accounts: Accounts,
  errand: Extract<AnyErrand, { email: string }>,
  letterWith: (url: string) => Unaddressed,
  isWanted = true,
): Promise<void> {
  const outbox = outboxOf(accounts);
  return withAddress(accounts, errand.email, async (records) => {
    if ((await records.links.countSentTo(recipientOf(errand), Date.now())) >= MOST_LINKS_TO_ONE_ADDRESS) {
      throw new Refusal(
        'rate_limited',
        `Several links were just asked for this address. Use one of those, or try again in ${LINK_MINUTES} minutes.`,
      );
    }
    // To the address as we store it. Another spelling that lower-cases to it may be somebody else's inbox.
    const email = errand.email.toLowerCase();
    const { url, expiresAt } = await createLink(accounts, records, { ...errand, email });
    await outbox.post(records, { ...letterWith(url), to: email }, isWanted ? expiresAt : 0);
  });
}

export async function createLink(
  { sealer, publication }: Accounts,
  { links }: Records,
  errand: AnyErrand,
): Promise<{ url: string; expiresAt: Instant }> {
  const secret = newSecret();
  const expiresAt = Date.now() + LINK_MINUTES * MINUTE;
  await links.deleteExpired(Date.now());
  await links.create({
    secretHash: hashSecret(secret),
    recipientDigest: recipientOf(errand),
    errand: sealer.seal(SEALED_FOR, errand),
    expiresAt,
  });
  const path = errand.kind === 'owner' ? PATHS.ownerLink : PATHS.link;
  return { url: `${publication.catalog.provider}${path}?token=${secret}`, expiresAt };
}

/** Only looks, since mail scanners open every link. */
export async function errandOf(accounts: Accounts, secret: string): Promise<Errand> {
  const errand = await lookAt(accounts, secret);
  if (!errand || errand.kind === 'owner') throw linkExpired();
  return errand;
}

/** The address that a link to the dashboard was made for. It only looks, too. */
export async function ownerOfLink(accounts: Accounts, secret: string): Promise<string> {
  const errand = await lookAt(accounts, secret);
  if (errand?.kind !== 'owner') throw linkExpired();
  return errand.email;
}

async function lookAt({ store, sealer }: Accounts, secret: string): Promise<AnyErrand | undefined> {
  const sealed = await store.links.errandOf(hashSecret(secret), Date.now());
  return sealed === undefined ? undefined : sealer.openStored<AnyErrand>(SEALED_FOR, sealed);
}

export async function useUp({ links }: Records, secret: string): Promise<void> {
  if (!(await links.markUsed(hashSecret(secret)))) throw linkExpired();
}

export function linkExpired(): Refusal {
  return new Refusal('link_expired', 'This link has been used or has expired. Ask for a new one.');
}

function recipientOf(errand: AnyErrand): string {
  return digestOf(`${errand.kind} ${'email' in errand ? errand.email : errand.memberId}`);
}

function digestOf(email: string): string {
  return hashSecret(email.toLowerCase());
}
