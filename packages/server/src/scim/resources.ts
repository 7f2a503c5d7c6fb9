import { setImmediate as letOthersRun } from 'node:timers/promises';
import { formatInstant, type JsonObject } from '@open-membership/core';
import type { DirectoryEntry, EntrySelector, Records } from '@open-membership/store';
import type { Filter } from 'scim2-parse-filter';
import { fieldOf, isPlainText } from './attributes.ts';
import { badRequest, ScimError } from './errors.ts';
import { equalitiesIn, matches, parseFilter } from './filter.ts';
import { GROUP, type ResourceType, shortName } from './schemas.ts';

export const LARGEST_PAGE = 200;
const ALWAYS_RETURNED = ['schemas', 'id'];

/** The users, or the lists, of one group. */
export interface Collection {
  records: Records;
  purchaseId: string;
  type: ResourceType;
  /** Of the SCIM endpoint. */
  baseUrl: string;
}

export async function entryIn(
  { records, purchaseId, type }: Collection,
  id: string,
): Promise<DirectoryEntry> {
  const [entry] = isPlainText(id) ? await records.directories.find({ purchaseId, type: type.name, id }) : [];
  if (!entry) throw new ScimError(404, `This directory has no such ${type.name}.`);
  return entry;
}

export function locationOf({ baseUrl, type }: Collection, { id }: DirectoryEntry): string {
  return `${baseUrl}${type.endpoint}/${id}`;
}

/** `query` may name `attributes` to return, or `excludedAttributes`. */
export async function resourceOf(
  collection: Collection,
  entry: DirectoryEntry,
  query: unknown = {},
): Promise<JsonObject> {
  const { records, type } = collection;
  const isWanted = wantedBy(type, query);
  const userIds =
    type === GROUP && isWanted('members') ? await records.directories.membersOf(entry.id) : undefined;
  const resource = {
    schemas: [type.schema],
    id: entry.id,
    ...entry.attributes,
    members: userIds?.map((value) => ({ value })),
    meta: {
      resourceType: type.name,
      created: formatInstant(entry.createdAt),
      lastModified: formatInstant(entry.updatedAt),
      location: locationOf(collection, entry),
    },
  };
  return Object.fromEntries(
    Object.entries(resource).filter(([name, value]) => value !== undefined && isWanted(name)),
  );
}

/** Asking for a part of an attribute gets all of it. */
function wantedBy(type: ResourceType, query: unknown): (name: string) => boolean {
  const namesIn = (parameter: string): string[] | undefined =>
    parameterOf(query, parameter)
      ?.split(',')
      .map((path) => shortName(type, path));
  const asked = namesIn('attributes')?.map((path) => path.split('.')[0]);
  const excluded = namesIn('excludedAttributes') ?? [];
  return (name) =>
    ALWAYS_RETURNED.includes(name) ||
    (asked?.includes(name.toLowerCase()) ?? !excluded.includes(name.toLowerCase()));
}

/** RFC 7644 §3.4.2, oldest first. */
export async function search(collection: Collection, query: unknown): Promise<JsonObject> {
  const { records, purchaseId, type } = collection;
  const startIndex = Math.max(1, numberIn(query, 'startIndex') ?? 1);
  const count = Math.min(Math.max(0, numberIn(query, 'count') ?? LARGEST_PAGE), LARGEST_PAGE);
  const filter = parameterOf(query, 'filter');
  const all = { purchaseId, type: type.name };
  const found =
    filter === undefined ? undefined : await entriesMatching(collection, parseFilter(type, filter));
  const page =
    found?.slice(startIndex - 1, startIndex - 1 + count) ??
    (await records.directories.find(all, startIndex - 1, count));
  const resources: JsonObject[] = [];
  for (const entry of page) {
    resources.push(await resourceOf(collection, entry, query));
    // One group can have as many members as many pages have users.
    if (type === GROUP) await letOthersRun();
  }
  return listResponse(resources, found?.length ?? (await records.directories.count(all)), startIndex);
}

export function listResponse(
  resources: object[],
  totalResults = resources.length,
  startIndex = 1,
): JsonObject {
  const schemas = ['urn:ietf:params:scim:api:messages:2.0:ListResponse'];
  return { schemas, totalResults, startIndex, itemsPerPage: resources.length, Resources: resources };
}

async function entriesMatching(collection: Collection, filter: Filter): Promise<DirectoryEntry[]> {
  const selector = selectorFor(collection, filter);
  const found: DirectoryEntry[] = [];
  for (let offset = 0; ; ) {
    const entries = await collection.records.directories.find(selector, offset);
    if (entries.length === 0) return found;
    for (const entry of entries) {
      if (matches(filter, await resourceOf(collection, entry))) found.push(entry);
      if (collection.type === GROUP) await letOthersRun();
    }
    offset += entries.length;
    // SQLite answers without leaving the event loop, which would keep feeds waiting.
    await letOthersRun();
  }
}

/** What directories ask before each change is answered from an index. */
function selectorFor({ purchaseId, type }: Collection, filter: Filter): EntrySelector {
  const selector: EntrySelector = { purchaseId, type: type.name };
  for (const { attrPath, compValue } of equalitiesIn(filter)) {
    if (attrPath === 'id') selector.id = String(compValue);
    if (attrPath === 'externalid') selector.externalId = String(compValue);
    if (attrPath === type.nameAttribute.toLowerCase()) selector.name = String(compValue).toLowerCase();
  }
  return selector;
}

function parameterOf(query: unknown, name: string): string | undefined {
  const value = fieldOf(query, name);
  if (Array.isArray(value)) throw badRequest('invalidValue', `Give ${name} only once.`);
  return typeof value === 'string' && value !== '' ? value : undefined;
}

function numberIn(query: unknown, name: string): number | undefined {
  const text = parameterOf(query, name);
  if (text === undefined) return undefined;
  if (!/^-?\d{1,10}$/.test(text)) throw badRequest('invalidValue', `${name} must be a whole number.`);
  return Number(text);
}
