import type { Instant } from '@open-membership/core';
import { Fields } from './fields.ts';
import { Folder } from './folder.ts';
import { splitFrontMatter } from './front-matter.ts';
import { renderMarkdown, splitAtMarker } from './markdown.ts';
import { guidOf, openPost, type Post, toItem } from './post.ts';
import { PostError } from './post-error.ts';

/** What a site generator that shows the same folder needs to know of a post, besides its item. */
export type PostFile = { path: string } & (PublishedPost | UnpublishedPost);

interface PublishedPost {
  isPublished: true;
  guid: string;
  /** The preview that its author wrote, as Markdown. */
  preview?: string;
  /** The keys of its front matter, as typed. */
  keys: string[];
}

/** A draft, or a post whose date is still to come. */
interface UnpublishedPost {
  isPublished: false;
  /** HTML. */
  content: string;
  /** The `file:` URLs of what it refers to in the folder. */
  localUrls: string[];
}

/** Loading the source reports what is wrong with a post, so this need not. */
const ignore = (): void => {};

export async function readPostFiles(dir: string, now: Instant): Promise<PostFile[]> {
  const folder = await Folder.list(dir);
  const files: PostFile[] = [];
  for (const path of folder.posts) {
    const text = await folder.readPost(path);
    const post = openPost(path, text, ignore);
    const isDue = post !== undefined && (post.published ?? now) <= now;
    files.push({ path, ...(isDue ? published(post) : await unpublished(path, text, folder)) });
  }
  return files;
}

function published(post: Post): PublishedPost {
  return {
    isPublished: true,
    guid: guidOf(post),
    preview: post.fields.text('preview') ?? splitAtMarker(post.body).above,
    keys: Object.keys(post.data ?? {}),
  };
}

async function unpublished(path: string, text: string, folder: Folder): Promise<UnpublishedPost> {
  const { data = {}, body } = splitFrontMatter(text);
  const read = (fields: Fields): Promise<unknown> =>
    toItem({ path, data, body, fields, published: undefined }, folder, undefined, ignore);
  // Unfinished front matter, such as audio that is yet to be recorded, leaves the files in the text.
  const item = await read(new Fields(data, ignore)).catch((error: unknown) => {
    if (error instanceof PostError) return read(new Fields({}, ignore));
    throw error;
  });
  const localUrls = JSON.stringify(item).match(/file:\/\/\/[^\s"\\]+/g) ?? [];
  return { isPublished: false, content: renderMarkdown(body), localUrls };
}
