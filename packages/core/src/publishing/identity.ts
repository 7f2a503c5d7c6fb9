import { hash } from 'node:crypto';
import { accessAt } from '../access/timeline.ts';
import type { SourceContent } from '../content/source.ts';
import type { Steps } from '../steps/steps.ts';
import type { Instant } from '../time.ts';
import { type GatedItem, gateItems } from './gating.ts';
import { hasLogin, mediaOf } from './media.ts';
import { replaceUrls, UrlIndex } from './mentions.ts';
import type { Publication } from './publication.ts';
import { pairsAmong, type Version } from './versions.ts';

/** What stays the same about an item for good, since apps duplicate an episode whose guid changes. */
export interface ItemIdentity {
  sourceId: string;
  sourceGuid: string;
  guid: string;
  /** Absent where nothing is remembered, as in a static build. */
  firstSeen?: Instant;
}

/** `fresh` is its identity, if that is yet to be remembered. */
type Candidate = Version & { sourceId: string; fresh?: ItemIdentity };

export interface LoadedSource {
  id: string;
  content: SourceContent;
}

/**
 * Identities for the items that have none yet. An open item keeps its guid, so that a show can move
 * to us. A gated one gets an opaque guid, since real guids often are, or lead to, the media's URL.
 *
 * Without `now` nothing will be remembered, so the choice must not depend on the time: an item
 * that is ever gated then counts as gated.
 */
export function* identifyNewItems(
  sources: LoadedSource[],
  known: ItemIdentity[],
  publication: Publication,
  now?: Instant,
): Steps<ItemIdentity[]> {
  const served = new Map(known.map(({ sourceId, sourceGuid, guid }) => [`${sourceId} ${sourceGuid}`, guid]));
  const taken = new Set(known.map(({ guid }) => guid));
  const candidates: Candidate[] = [];
  for (const { id, content } of sources) {
    for (const gated of yield* gateItems(id, content, publication, () => now)) {
      yield;
      const sourceGuid = gated.item.guid;
      const knownGuid = served.get(`${id} ${sourceGuid}`);
      if (knownGuid !== undefined) {
        candidates.push({ ...gated, sourceId: id, guid: knownGuid });
        continue;
      }
      const isGated = now === undefined ? gated.isEverGated : accessAt(gated.terms, now).level !== 'open';
      const keepsGuid =
        !isGated && !gated.item.guidIsLocal && !taken.has(sourceGuid) && !leaks(gated, content);
      const scope = gated.item.guidIsLocal ? publication.catalog.provider : '';
      const guid = keepsGuid ? sourceGuid : opaqueGuid([scope, id, sourceGuid]);
      taken.add(guid);
      const fresh = { sourceId: id, sourceGuid, guid, firstSeen: now };
      candidates.push({ ...gated, sourceId: id, guid, fresh });
    }
  }
  shareGuidsOfVersions(candidates, publication);
  return candidates.flatMap(({ fresh }) => fresh ?? []);
}

/** A new version of an episode takes the other's guid, and so still has it once the other is gone. */
function shareGuidsOfVersions(candidates: Candidate[], { replacements = {} }: Publication): void {
  const inSource = (id: string): Candidate[] => candidates.filter(({ sourceId }) => sourceId === id);
  for (const [membersSource, publicSource] of Object.entries(replacements)) {
    for (const [forMembers, forAll] of pairsAmong(inSource(membersSource), inSource(publicSource))) {
      if (forMembers.fresh) forMembers.fresh.guid = forAll.guid;
      else if (forAll.fresh) forAll.fresh.guid = forMembers.guid;
    }
  }
}

/** What names each item in our URLs. Of the versions that share a guid, only the first goes by it. */
export function* keysOf(identities: ItemIdentity[]): Steps<Map<ItemIdentity, string>> {
  const nameOf = ({ sourceId, sourceGuid }: ItemIdentity): string => JSON.stringify([sourceId, sourceGuid]);
  const inOrder = [...identities].sort(
    (a, b) => (a.firstSeen ?? 0) - (b.firstSeen ?? 0) || (nameOf(a) < nameOf(b) ? -1 : 1),
  );
  const taken = new Set<string>();
  const keys = new Map<ItemIdentity, string>();
  for (const identity of inOrder) {
    const { guid } = identity;
    keys.set(identity, shortDigest(taken.has(guid) ? nameOf(identity) + guid : guid));
    taken.add(guid);
    yield;
  }
  return keys;
}

/** Whether the guid holds the source's URL, or that of media which has a password or will be gated one day. */
function leaks({ item, isEverGated }: GatedItem, { privateUrls }: SourceContent): boolean {
  const media = mediaOf(item, '').filter(({ url, isPublic }) => hasLogin(url) || (isEverGated && !isPublic));
  return mentionsAny(item.guid, [...privateUrls, ...media.map(({ url }) => url)]);
}

export function mentionsAny(text: string, urls: string[]): boolean {
  if (!/[/%]/.test(text)) return false;
  const index = new UrlIndex<''>();
  for (const url of urls) index.add(url, '');
  return index.find(text) !== undefined || replaceUrls(text, index, (url) => index.find(url)) !== text;
}

/** A name-based UUID, version 8 (RFC 9562, appendix B.2). */
function opaqueGuid(names: string[]): string {
  const bytes = hash('sha256', JSON.stringify(names), 'buffer').subarray(0, 16);
  bytes.writeUInt8((bytes.readUInt8(6) & 0x0f) | 0x80, 6);
  bytes.writeUInt8((bytes.readUInt8(8) & 0x3f) | 0x80, 8);
  return `urn:uuid:${bytes.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}`;
}

/** A short name for use in URLs and ETags. */
export function shortDigest(text: string): string {
  return hash('sha256', text).slice(0, 20);
}
