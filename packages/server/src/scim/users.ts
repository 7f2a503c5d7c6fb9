import { giveSeat, type LockedGroup } from '@open-membership/accounts';
import { isEmailAddress, type JsonObject } from '@open-membership/core';
import { freeSeat } from '@open-membership/payments';
import type { DirectoryEntry } from '@open-membership/store';
import { badRequest, ScimError } from './errors.ts';

/**
 * Brings a user's seat in line with their attributes, and answers with its id. A new address gets a new seat,
 * since a directory must not be able to have the feed URL of one person sent to another.
 */
export async function seatFor(
  group: LockedGroup,
  attributes: JsonObject,
  earlier: DirectoryEntry | undefined,
): Promise<string | null> {
  const address = attributes.active ? addressOf(attributes) : undefined;
  if (earlier?.attributes.active && earlier.seatId !== null && addressOf(earlier.attributes) === address)
    return earlier.seatId;
  if (earlier) await unseat(group, earlier);
  if (address === undefined) return earlier?.seatId ?? null;

  const seatId = await giveSeat(group, address);
  if (seatId === undefined) return null;
  const holders = await group.records.directories.find({
    purchaseId: group.purchase.id,
    type: 'User',
    seatId,
  });
  if (holders.some(({ id, attributes: { active } }) => active && id !== earlier?.id))
    throw new ScimError(409, 'Another active user has this email address.', 'uniqueness');
  return seatId;
}

/** The seat that an inactive user once had may be another's by now. */
export async function unseat(
  { records, purchase }: LockedGroup,
  { attributes, seatId }: DirectoryEntry,
): Promise<void> {
  if (attributes.active && seatId !== null) await freeSeat(records, purchase, seatId);
}

function addressOf({ emails = [], userName }: JsonObject): string {
  const all = emails as { value?: string; type?: string; primary?: boolean }[];
  const preferred = [
    ...all.filter(({ primary }) => primary),
    ...all.filter(({ type }) => type?.toLowerCase() === 'work'),
    ...all,
  ];
  const address = [...preferred.map(({ value = '' }) => value), String(userName)]
    .map((candidate) => candidate.trim())
    .find(isEmailAddress);
  if (address !== undefined) return address.toLowerCase();
  throw badRequest(
    'invalidValue',
    'An active user needs an address to send their feed to, in emails or as userName.',
  );
}
