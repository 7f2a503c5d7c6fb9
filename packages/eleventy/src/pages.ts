import { resolve } from 'node:path';
import { plainKey } from '@open-membership/adapter-static';
import { isInside, realPathOf } from '@open-membership/cli';
import { type AccessLevel, htmlToText, isJsonObject, isMarkdownName } from '@open-membership/core';
import type { ExcerptOptions, PageData } from './eleventy-api.ts';
import type { PublishedPost, Site } from './site.ts';
import { refuseUnreadGating } from './unread-gating.ts';

const MEMBERS_KEYS = ['audio', 'alternateaudio', 'transcript', 'chapters', 'guid'];
const PREVIEW_KEYS = ['preview', 'publicaudio'];
/** The front matter that the public feed does not show at each level. */
const HIDDEN_KEYS: Record<AccessLevel, string[]> = {
  open: [],
  preview: MEMBERS_KEYS,
  locked: [...MEMBERS_KEYS, ...PREVIEW_KEYS],
  'members-only': [...MEMBERS_KEYS, ...PREVIEW_KEYS, 'image'],
};

interface Template {
  inputPath: string;
  data: PageData;
  content: string;
}

/**
 * What Eleventy gets in place of a template's text, before anything else sees it: false for no page
 * at all, and undefined for the text as it is. It takes what is gated out of `data`.
 */
export async function publicPage(
  site: Site,
  { inputPath, data, content }: Template,
  excerpts: ExcerptOptions,
): Promise<string | false | undefined> {
  const path = await realPathOf(inputPath);
  const post = site.posts.get(path);
  const isAmongPosts = [...site.folders.values()].some((folder) =>
    [path, resolve(inputPath)].some((each) => isInside(each, folder)),
  );
  // Markdown that the source skips, as in `_drafts`, has had no rule applied to it.
  if (post ? !post.isPublished : isAmongPosts && isMarkdownName(path)) return false;
  const published = post?.isPublished ? post : undefined;
  refuseUnreadGating({ inputPath, data, content }, published, site.edition.publication);
  if (!published || published.level === 'open') return undefined;

  const summary = htmlToText(published.publicCopy?.om?.preview ?? '');
  const written = published.level === 'preview' ? published.preview?.trim() : undefined;
  const preview = written || asMarkdown(summary);
  hideFrontMatter(data, published, summary);
  const shown = limitExcerpt(data, preview, excerpts);
  data.gated = true;
  return `${shown}\n\n[Become a member](<${site.edition.publication.catalog.signup}>)\n`;
}

function hideFrontMatter(
  data: PageData,
  { keys, level, entry, publicCopy }: PublishedPost,
  summary: string,
): void {
  for (const key of keys) {
    const name = plainKey(key);
    if (HIDDEN_KEYS[level].includes(name)) delete data[key];
    if (name === 'summary' || name === 'description') data[key] = summary;
    if (name === 'link' && publicCopy?.link !== entry.item.link) delete data[key];
  }
}

/** Eleventy has cut its excerpt from the whole text by now. Gives the preview without the separator, as it would. */
function limitExcerpt(data: PageData, preview: string, options: ExcerptOptions): string {
  const { excerpt_alias: alias = 'page.excerpt', excerpt_separator: separator = '---' } = options;
  const path = alias.split('.');
  const key = path.pop() as string;
  const holder = path.reduce<unknown>((at, name) => (isJsonObject(at) ? at[name] : undefined), data);
  if (!isJsonObject(holder) || typeof holder[key] !== 'string') return preview;
  const excerpt = holder[key].replaceAll('\r\n', '\n').trim();
  if (preview.startsWith(excerpt)) {
    const rest = preview.slice(excerpt.length);
    return rest.trimStart().startsWith(separator) ? excerpt + rest.replace(separator, '') : preview;
  }
  holder[key] = preview;
  return preview;
}

/** Text stays text, for Markdown and for the template language that runs before it. */
function asMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]<>&#|~]|^[-+]|(?<=^\d+)[.)]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
