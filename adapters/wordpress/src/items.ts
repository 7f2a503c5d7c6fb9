import { unescape as percentDecode } from 'node:querystring';
import { type Access, foreignElement, OPEN, type SourceItem } from '@open-membership/core';
import type { PostWithAudio } from './audio.ts';

export interface Lookups {
  authors: Map<number, { name: string }>;
  images: Map<number, { source_url: string }>;
}

/** Newest first. */
export function itemsOf(posts: PostWithAudio[], lookups: Lookups): SourceItem[] {
  const taken = new Set(['']);
  return posts
    .toSorted((a, b) => a.id - b.id)
    .map((post) => {
      // WordPress's own guid lets readers of its feed move to ours, but imports and copying plugins repeat it.
      const guid = taken.has(post.guid) ? `${post.guid}#post-${post.id}` : post.guid;
      taken.add(guid);
      return { ...itemOf(post, lookups), guid };
    })
    .reverse()
    .sort((a, b) => (b.published ?? 0) - (a.published ?? 0));
}

function itemOf(post: PostWithAudio, { authors, images }: Lookups): Omit<SourceItem, 'guid'> {
  const author = authors.get(post.authorId ?? 0)?.name;
  const seconds = post.audio[0]?.upload?.seconds;
  const preview = post.opening || (post.excerpt ?? post.opening);
  return {
    title: post.title,
    // A private post's page is a 404 for members too.
    link: post.visibility === 'private' ? undefined : post.link,
    published: post.published,
    updated: post.modified,
    authors: author ? [{ name: author }] : [],
    categories: [...new Set(post.terms.map(({ name }) => name))].map((term) => ({ term })),
    unlistedCategories: post.terms.map(({ slug }) => percentDecode(slug)),
    summary: post.excerpt,
    content: post.content || undefined,
    image: images.get(post.imageId ?? 0)?.source_url || undefined,
    enclosures: post.audio.map(({ enclosure }) => enclosure),
    foreign: seconds ? [foreignElement('itunes', 'duration', String(seconds))] : [],
    isOpenAtSource: post.isShownToVisitors,
    om: { terms: { access: accessOf(post.isShownToVisitors, preview), windows: [] }, preview },
  };
}

/** WordPress shows strangers no word of a gated post, so it has no preview until the publisher marks one. */
function accessOf(isShownToVisitors: boolean, preview: string | undefined): Access {
  if (isShownToVisitors) return OPEN;
  return { ...OPEN, level: preview ? 'preview' : 'locked' };
}
