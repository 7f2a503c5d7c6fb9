import { unlessUnchanged, withLengths } from '@open-membership/adapter-cms';
import {
  type Source,
  type SourceContent,
  type SourceItem,
  type SourceRequest,
  shortDigest,
} from '@open-membership/core';
import { AdminApi, type GhostSite } from '../admin-api.ts';
import { itemOf } from './item.ts';
import { fetchPosts, listOutlines, type PostOutline } from './rows.ts';
import { readSite, type SiteAccess } from './site.ts';
import { termsOf } from './terms.ts';

const PRIVATE_SITE =
  'Ghost keeps this site behind a password, so its public posts are for members here, and strangers get titles alone.';

export function createGhostSource(site: GhostSite): Source {
  const api = new AdminApi(site);
  return { location: site.url, load: (request) => load(api, request) };
}

/** Lists every post without its text, and then fetches those that may have changed. */
async function load(api: AdminApi, request: SourceRequest): Promise<SourceContent> {
  const { previous, signal } = request;
  const { channel, access } = await readSite(api, signal);
  const outlines = await listOutlines(api, signal);

  const known = new Map(previous?.items.map((item) => [item.guid, item]));
  const posts: { outline: PostOutline; item: SourceItem }[] = [];
  const changed: string[] = [];
  for (const outline of outlines) {
    const item = known.get(outline.id);
    if (item && previous?.validators?.[outline.id] === stampOf(outline, access))
      posts.push({ outline, item });
    else changed.push(outline.id);
  }
  for (const post of await fetchPosts(api, changed, signal)) {
    const { html: _text, ...outline } = post;
    posts.push({ outline, item: itemOf(post, access) });
  }
  posts.sort((a, b) => newestFirst(a.item, b.item));

  // Ghost's times are whole seconds, so the last post to be saved may be saved again under the same time.
  const lastSave = outlines.reduce((last, outline) => Math.max(last, savedAt(outline)), 0);
  const settled = posts.map(({ outline }) => outline).filter((outline) => savedAt(outline) < lastSave);
  const items = posts.map(({ item }) => item);
  const content: SourceContent = {
    channel,
    items: await withLengths(items, request),
    terms: 'final',
    privateUrls: [],
    warnings: [
      ...(access.isPrivate ? [PRIVATE_SITE] : []),
      ...posts.flatMap(({ outline }) => termsOf(outline, access).warning ?? []),
    ],
    validators: Object.fromEntries(settled.map((outline) => [outline.id, stampOf(outline, access)])),
  };
  return unlessUnchanged(content, previous);
}

/** `updated_at` vouches for the text alone: a bulk edit of access or a renamed tag leaves it as it was. */
function stampOf(outline: PostOutline, access: SiteAccess): string {
  return shortDigest(JSON.stringify([outline, access]));
}

function savedAt({ updated_at }: PostOutline): number {
  return updated_at ? Date.parse(updated_at) : 0;
}

function newestFirst(a: SourceItem, b: SourceItem): number {
  return (b.published ?? 0) - (a.published ?? 0) || (a.guid < b.guid ? 1 : -1);
}
