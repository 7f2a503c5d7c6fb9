import { randomUUID } from 'node:crypto';
import type { LockedGroup } from '@open-membership/accounts';
import type { JsonObject } from '@open-membership/core';
import type { DirectoryEntry } from '@open-membership/store';
import { badRequest, ScimError } from './errors.ts';
import { type ResourceType, USER } from './schemas.ts';
import { seatFor, unseat } from './users.ts';

const MOST_LISTS = 100;

/** Creates a resource, or replaces `earlier`. If it throws, the group's transaction undoes all of it. */
export async function save(
  group: LockedGroup,
  type: ResourceType,
  { members, ...attributes }: JsonObject,
  earlier?: DirectoryEntry,
): Promise<DirectoryEntry> {
  const { directories } = group.records;
  const name = await freeName(group, type, attributes, earlier);
  if (!earlier) await requireRoom(group, type);
  if (type === USER) attributes.active ??= earlier?.attributes.active ?? true;
  const now = Date.now();
  const entry: DirectoryEntry = {
    id: earlier?.id ?? randomUUID(),
    purchaseId: group.purchase.id,
    type: type.name,
    name,
    externalId: (attributes.externalId as string | undefined) ?? null,
    seatId: type === USER ? await seatFor(group, attributes, earlier) : null,
    attributes,
    createdAt: earlier?.createdAt ?? now,
    updatedAt: now,
  };
  await directories.save(entry);
  const userIds = ((members ?? []) as { value?: string }[]).flatMap(({ value }) => value ?? []);
  if (type !== USER) await directories.setMembers(entry, userIds);
  return entry;
}

export async function remove(group: LockedGroup, entry: DirectoryEntry): Promise<void> {
  await unseat(group, entry);
  await group.records.directories.delete(entry.id);
}

async function freeName(
  { records, purchase }: LockedGroup,
  { name: type, nameAttribute }: ResourceType,
  attributes: JsonObject,
  earlier: DirectoryEntry | undefined,
): Promise<string> {
  const name = String(attributes[nameAttribute] ?? '').toLowerCase();
  if (name.trim() === '') throw badRequest('invalidValue', `${nameAttribute} is required.`);
  const [namesake] = await records.directories.find({ purchaseId: purchase.id, type, name });
  if (namesake && namesake.id !== earlier?.id)
    throw new ScimError(409, `Another ${type} has this ${nameAttribute}.`, 'uniqueness');
  return name;
}

async function requireRoom({ records, purchase, period }: LockedGroup, type: ResourceType): Promise<void> {
  // Okta never deletes a user, so there is room for many who have left.
  const most = type === USER ? 1000 + 5 * period.seats : MOST_LISTS;
  if ((await records.directories.count({ purchaseId: purchase.id, type: type.name })) >= most)
    throw new ScimError(409, `This directory has its ${most} ${type.name}s. Delete some first.`);
}
