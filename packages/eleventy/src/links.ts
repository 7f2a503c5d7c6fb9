import { posix } from 'node:path';
import { unescape as decodePercents } from 'node:querystring';
import { realPathOf } from '@open-membership/cli';
import type { Site } from './site.ts';

const MOST_NAMED = 5;

/** The server cannot ask Eleventy for a page's URL, so the two can only be compared. */
export async function warningsAboutLinks(
  { posts }: Site,
  urlsByInput: Record<string, (string | false)[]>,
  pathPrefix: string,
): Promise<string[]> {
  const warnings: string[] = [];
  for (const [inputPath, [url]] of Object.entries(urlsByInput)) {
    const post = posts.get(await realPathOf(inputPath));
    if (!url || !post?.isPublished || post.keys.includes('link')) continue;
    const { link } = post.entry.item;
    if (link === undefined)
      return ['The feeds do not link to the pages. Set "site" on the source in the config.'];
    const page = posix.join('/', pathPrefix, url);
    if (comparable(new URL(link).pathname) === comparable(page)) continue;
    warnings.push(
      `${inputPath} is at ${page}, but the feeds link to ${link}. Correct "site" in the config, or give the post "link: ${page}".`,
    );
  }
  const more = warnings.length - MOST_NAMED;
  return more > 1 ? [...warnings.slice(0, MOST_NAMED), `So it is with ${more} more posts.`] : warnings;
}

/** Hosts redirect from a folder's name to the same with a slash. */
function comparable(path: string): string {
  return decodePercents(path).normalize().replace(/\/$/, '');
}
