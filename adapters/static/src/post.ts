import { posix } from 'node:path';
import {
  asList,
  type Category,
  dropControlCharacters,
  encodePath,
  html,
  type Instant,
  type ItemMembership,
  type Person,
  type SourceItem,
} from '@open-membership/core';
import { dateInName, readDate } from './dates.ts';
import { readEpisode } from './episode.ts';
import { asFlag, asText, Fields } from './fields.ts';
import { type Folder, POST_EXTENSION } from './folder.ts';
import { type SplitPost, splitFrontMatter } from './front-matter.ts';
import { withoutFileUrls } from './html-links.ts';
import { firstHeadingOf, renderMarkdown, splitAtMarker } from './markdown.ts';
import { PostError, type Warn } from './post-error.ts';
import { References, webUrl } from './references.ts';
import { readTerms } from './terms.ts';

/** A post, read just far enough to know when it is due. */
export interface Post extends SplitPost {
  path: string;
  fields: Fields;
  published: Instant | undefined;
}

/** Undefined for a draft, and for an empty file, which is what an editor leaves for a moment as it saves. */
export function openPost(path: string, text: string, warn: Warn): Post | undefined {
  if (text.trim() === '') {
    warn('the file is empty and was left out.');
    return undefined;
  }
  const split = splitFrontMatter(text);
  const fields = new Fields(split.data ?? {}, warn);
  if (isDraft(fields, warn)) return undefined;
  return { ...split, path, fields, published: dateAt(fields, 'date') ?? dateInName(nameOf(path)) };
}

export async function toItem(
  post: Post,
  folder: Folder,
  site: string | undefined,
  warn: Warn,
): Promise<SourceItem> {
  const { path, fields } = post;
  const page = site && webUrl(permalinkOf(fields) ?? `./${encodePath(slugOf(post))}`, site);
  const references = new References(folder, path, page, warn);
  const render = (markdown: string): string => references.inHtml(renderMarkdown(markdown));

  const { whole, above } = splitAtMarker(post.body);
  const terms = readTerms(post, warn);
  const preview = fields.text('preview') ?? above;
  // An empty preview is kept: a marker at the very top asks that none of the text be shown.
  const om: ItemMembership = { terms, preview: preview === undefined ? undefined : render(preview) };

  const guid = fields.text('guid');
  const summary = fields.text('summary', 'description');
  const image = fields.entries(['image'], 'url')[0]?.text('url', 'path', 'src');
  return {
    guid: guidOf(post),
    guidIsLocal: guid === undefined || /^file:/i.test(guid) || undefined,
    title: fields.text('title')?.replace(/\s+/g, ' ') ?? firstHeadingOf(above ?? whole) ?? nameOf(path),
    link: linkOf(fields, site, warn) ?? page,
    published: post.published,
    updated: dateAt(fields, 'updated'),
    authors: authorsOf(fields),
    categories: categoriesOf(fields),
    summary: summary && withoutFileUrls(html`${summary}`.markup),
    content: render(whole) || undefined,
    image: image && references.fileOrWebUrl('image', image),
    ...(await readEpisode(fields, references, warn)),
    om: terms || preview !== undefined ? om : undefined,
  };
}

export function guidOf({ path, fields }: Post): string {
  return fields.text('guid') ?? stemOf(path);
}

function isDraft(fields: Fields, warn: Warn): boolean {
  // Jekyll's way to say it.
  if (asFlag(fields.value('published')) === false) return true;
  const draft = fields.value('draft');
  if (draft === undefined) return false;
  if (asFlag(draft) === undefined) warn('"draft" is neither true nor false, so the post is left out.');
  return asFlag(draft) ?? true;
}

function dateAt(fields: Fields, key: string): Instant | undefined {
  const value = fields.value(key);
  if (value === undefined) return undefined;
  const text = asText(value);
  if (text === undefined) throw new PostError(`"${key}" is not a date. Write it like 2026-03-25.`);
  return readDate(key, text);
}

/** Composed, so that a guid is the same on macOS and Linux. */
function stemOf(path: string): string {
  return dropControlCharacters(path.replace(POST_EXTENSION, '')).normalize();
}

/** `wren/index.md` goes by the name of its folder. */
function nameOf(path: string): string {
  return posix.basename(stemOf(path).replace(/\/index$/, ''));
}

function slugOf({ path, fields }: Post): string {
  const slug = stemOf(path).replace(/(^|\/)index$/, '$1');
  const typed = fields.text('slug');
  return typed === undefined ? slug : posix.join(posix.dirname(slug), typed);
}

/** A site generator's own path for the page, from the root. One with placeholders is for it alone to work out. */
function permalinkOf(fields: Fields): string | undefined {
  const typed = asText(fields.value('permalink'));
  if (typed === undefined || asFlag(typed) !== undefined || /[{:]/.test(typed)) return undefined;
  return posix.join('/', typed).replace(/\/index\.html$/, '/');
}

function linkOf(fields: Fields, site: string | undefined, warn: Warn): string | undefined {
  const typed = fields.text('link');
  const link = typed && webUrl(typed, site);
  if (typed && !link) warn(`"link: ${typed}" was left out. Write a whole web address.`);
  return link;
}

function authorsOf(fields: Fields): Person[] {
  return fields
    .entries(['author', 'authors'], 'name')
    .map((author) => ({
      name: author.text('name'),
      email: author.text('email'),
      url: webUrl(author.text('url') ?? ''),
    }))
    .filter(({ name, email }) => name ?? email);
}

function categoriesOf(fields: Fields): Category[] {
  const terms = ['tags', 'tag', 'categories', 'category'].flatMap((key) => {
    const value = fields.value(key);
    return (typeof value === 'string' ? value.split(',') : asList(value).flat()).flatMap(
      (tag) => asText(tag) ?? [],
    );
  });
  return [...new Set(terms)].map((term) => ({ term }));
}
