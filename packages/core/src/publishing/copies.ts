import { itemPriceAt } from '../access/item-price.ts';
import { termsToPublish } from '../access/timeline.ts';
import type { Item, ItemMembership } from '../content/feed.ts';
import {
  attributeOf,
  customaryName,
  type ForeignElement,
  foreignElement,
  foreignText,
} from '../content/foreign.ts';
import type { Recording } from '../content/source.ts';
import type { Instant } from '../time.ts';
import { feedUrl, mediaUrl, PATHS } from '../urls.ts';
import { valueOfItem } from '../value/agreement.ts';
import { cachingOfItem, withoutCaching } from './caching.ts';
import { leadsToSource } from './channel.ts';
import { type Edition, type Entry, type GuardedUrl, isGatedAt } from './edition.ts';
import { hasLogin, isInBucket, isLocalUrl, type MediaFile } from './media.ts';
import { mapStrings, replaceUrls, UrlIndex } from './mentions.ts';
import { automaticPreview, membersNotice } from './preview.ts';

/** For whom, and when, copies are made. */
export interface Occasion {
  edition: Edition;
  now: Instant;
  /** Absent for the public. `segment` goes into each URL that needs the member's credential. */
  member?: { segment: string };
  /** Someone who bought this one item. `segment` goes into the URLs of its own files, and no others. */
  buyer?: { segment: string };
}

/** The item with everything in it, apart from where its media and its source really are. */
export function fullCopy(entry: Entry, occasion: Occasion): Item {
  const { guidIsLocal: _local, isOpenAtSource: _open, teaser: _teaser, ...rest } = entry.item;
  const { unlistedCategories: _unlisted, om, ...item } = rest;
  const copy: Item = {
    ...item,
    ...cachingOfItem(entry, occasion),
    published: entry.published,
    foreign: item.foreign.filter((element) => !leadsToSource(element)),
    om: { ...membershipOf(entry, occasion), value: valueOfItem(entry.item), license: om?.license },
  };
  return { ...concealUrls(copy, entry.media, occasion, entry), guid: entry.guid };
}

/** An episode's public version, with the terms on which its members' version can be had. */
export function publicVersionCopy(entry: Entry, publicVersion: Entry, occasion: Occasion): Item {
  const copy = fullCopy(publicVersion, occasion);
  const membership = concealUrls(membershipOf(entry, occasion), entry.media, occasion, entry);
  // A reader that knows `om` shows the preview, which must not be less than what other readers show of a post.
  const isPost = copy.enclosures.length === 0 && membership.terms.access.level === 'preview';
  const preview = (isPost && (copy.content ?? copy.summary)) || membership.preview;
  return {
    ...copy,
    enclosures: copy.enclosures.map(withoutCaching),
    om: { ...copy.om, ...membership, preview },
  };
}

/**
 * What anyone may see of a gated item. It is built up from a short list and never cut down from
 * the full item, because an element that we do not know may give the paid thing away.
 */
export function previewCopy(entry: Entry, occasion: Occasion): Item {
  const { item } = entry;
  const { catalog } = occasion.edition.publication;
  const om = membershipOf(entry, occasion);
  const showsArtwork = om.terms.access.level !== 'members-only';
  const linkIsGuarded =
    item.link === undefined ||
    occasion.edition.guardedUrls.find(item.link) !== undefined ||
    item.enclosures.some(({ url }) => url === item.link);
  const teaser = om.terms.access.level === 'preview' ? teaserOf(entry) : undefined;
  const copy: Item = {
    guid: entry.guid,
    title: item.title,
    link: linkIsGuarded ? catalog.signup : item.link,
    published: entry.published,
    authors: [],
    categories: [],
    summary: om.preview ?? membersNotice(item, om.terms.access, catalog.tiers),
    image: showsArtwork ? item.image : undefined,
    enclosures: teaser ? [withoutCaching(teaser.enclosure)] : [],
    foreign: [
      ...(showsArtwork ? item.foreign.flatMap(thumbnailOf) : []),
      ...(teaser ? elementsOfTeaser(teaser, item) : []),
    ],
    om,
  };
  return { ...concealUrls(copy, entry.media, occasion, entry), guid: entry.guid };
}

/** Not one that turns out to be a gated file, which the app would be refused. */
function teaserOf({ item: { teaser }, media }: Entry): Recording | undefined {
  return media.some(({ url, isInPreview }) => isInPreview && url === teaser?.enclosure.url)
    ? teaser
    : undefined;
}

function elementsOfTeaser({ duration }: Recording, { foreign }: Item): ForeignElement[] {
  return ['duration', 'episode', 'season', 'episodeType', 'explicit'].flatMap((name) => {
    const text = name === 'duration' ? duration : foreignText(foreign, `itunes:${name}`);
    return text ? foreignElement('itunes', name, text) : [];
  });
}

function thumbnailOf(element: ForeignElement): ForeignElement[] {
  const url = customaryName(element) === 'media:thumbnail' ? attributeOf(element, 'url') : undefined;
  return url === undefined ? [] : [foreignElement('media', 'thumbnail', undefined, { url })];
}

type Membership = Required<Pick<ItemMembership, 'terms'>> &
  Pick<ItemMembership, 'unlock' | 'preview' | 'receipt'>;

function membershipOf(entry: Entry, { edition, now }: Occasion): Membership {
  const { item, key } = entry;
  const { provider, tiers } = edition.publication.catalog;
  const terms = termsToPublish(entry.terms, now);
  const { level } = terms.access;
  if (level === 'open') return { terms };
  const unlock = provider + PATHS.unlock + key;
  if (level === 'members-only') return { terms, unlock };
  const preview = level === 'preview' ? (item.om?.preview ?? automaticPreview(item)) : undefined;
  return {
    terms,
    unlock,
    preview: preview || membersNotice(item, terms.access, tiers),
    receipt: itemPriceAt(entry, edition.publication, now) && ['lightning-preimage'],
  };
}

/**
 * Puts our URLs in place of gated media, the sources, and files in a folder, in a bucket or behind a
 * password, wherever they are mentioned.
 */
export function concealUrls<Data>(data: Data, own: MediaFile[], occasion: Occasion, owner?: Entry): Data {
  const { edition, now, member, buyer } = occasion;
  const { provider } = edition.publication.catalog;
  const ownFiles = new UrlIndex<MediaFile>();
  for (const file of own) ownFiles.add(file.url, file);

  // Members get our URL even while an item is open, or it would change under their app as a window passes.
  const isConcealed = (guarded: GuardedUrl): boolean =>
    guarded === 'source' || member !== undefined || isGatedAt(guarded.entry, now);
  const isInSameFolder = (guarded: GuardedUrl): boolean =>
    guarded !== 'source' && guarded.entry.sourceId === owner?.sourceId;
  const segmentFor = (entry: Entry): string => (buyer && entry === owner ? buyer : member)?.segment ?? '';
  const ourUrl = (file: MediaFile, entry: Entry | undefined): string =>
    mediaUrl(provider, !file.isPublic && entry?.isEverGated ? segmentFor(entry) : '', file.name);
  const replacement = (url: string): string | undefined => {
    const guarded = edition.guardedUrls.find(url, isLocalUrl(url) ? isInSameFolder : isConcealed);
    const isOutOfReach = isLocalUrl(url) || hasLogin(url) || isInBucket(url, edition.publication.bucketUrl);
    if (guarded === undefined && !isOutOfReach) return undefined;
    const ownFile = own.find((file) => file.url === url) ?? ownFiles.find(url);
    if (ownFile) return ourUrl(ownFile, owner);
    if (guarded === 'source') return feedUrl(provider, '');
    return guarded && ourUrl(guarded.file, guarded.entry);
  };

  const ownUrls = new Set(own.map(({ url }) => url));
  return mapStrings(data, (text) =>
    ownUrls.has(text) ? (replacement(text) ?? text) : replaceUrls(text, edition.guardedUrls, replacement),
  );
}
