import { splitAtMarker } from '@open-membership/adapter-static';
import { ACCESS_LEVELS, asList, isJsonObject, type Publication } from '@open-membership/core';
import type { PageData } from './eleventy-api.ts';
import type { PublishedPost } from './site.ts';

/**
 * The server reads a post's own front matter and nothing of Eleventy's data cascade. A page that
 * looks gated only to Eleventy would be open in every feed, so it stops the build.
 */
export function refuseUnreadGating(
  { inputPath, data, content }: { inputPath: string; data: PageData; content: string },
  post: PublishedPost | undefined,
  publication: Publication,
): void {
  const key = gatingKeyIn(data, publication);
  if (!post) {
    const hasMarker = typeof content === 'string' && splitAtMarker(content).above !== undefined;
    if (key === undefined && !hasMarker) return;
    throw new Error(
      `${inputPath} has ${key ? `"${key}"` : 'a members-only marker'}, but only Markdown in the folder of a static source can be gated. Move it there.`,
    );
  }
  const { om, categories } = post.entry.item;
  const ownTags = categories.map(({ term }) => term.toLowerCase());
  const gatedTags = publication.rules
    .filter(
      ({ access, source }) =>
        access.level !== 'open' && (source ?? post.entry.sourceId) === post.entry.sourceId,
    )
    .flatMap((rule) => rule.categories ?? [])
    .map((name) => name.toLowerCase());
  const tag = asList(data.tags)
    .map((each) => String(each).toLowerCase())
    .find((each) => gatedTags.includes(each) && !ownTags.includes(each));
  const unreadTerms = om?.terms ? undefined : (key ?? (tag && `tags: ${tag}`));
  const unread = data.draft === true && !post.keys.includes('draft') ? 'draft' : unreadTerms;
  if (unread) {
    throw new Error(
      `${inputPath} gets "${unread}" from Eleventy's data, which the feeds and the server do not read. Write it in the post's own front matter.`,
    );
  }
}

/** By its value, since a site may use the same words for something else. */
function gatingKeyIn(data: PageData, { catalog }: Publication): string | undefined {
  const gatingValues: Record<string, string[]> = {
    tier: catalog.tiers.map(({ id }) => id),
    feature: catalog.features.map(({ id }) => id),
    access: ACCESS_LEVELS.filter((level) => level !== 'open'),
  };
  const computed = isJsonObject(data.eleventyComputed) ? data.eleventyComputed : {};
  if (asList(data.windows).some((each) => isJsonObject(each) && ('tier' in each || 'access' in each)))
    return 'windows';
  return Object.entries(gatingValues).find(
    ([key, values]) =>
      (computed[key] !== undefined && key !== 'feature') ||
      asList(data[key]).some((value) => typeof value === 'string' && values.includes(value)),
  )?.[0];
}
