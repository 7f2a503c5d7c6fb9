import { Skipped } from '../../check.ts';
import type { Context } from '../../context.ts';
import { gatedItems, type Item, termsAt } from '../../feed/model.ts';
import { looksLikeToken } from '../../http/secrets.ts';
import { listAt } from '../../json.ts';

/** The public copies of the items that are gated now. Where there is none, the check is skipped. */
export async function publicCopies(context: Context): Promise<Item[]> {
  const items = gatedItems(await context.feed());
  if (items.length === 0) throw new Skipped('No item is gated.');
  if (await isMembersUrl(context))
    throw new Skipped("This looks like a member's feed URL. Check the public one, and give this as --token.");
  return items;
}

export function isPreview(item: Item): boolean {
  return termsAt(item, Date.now()).access === 'preview';
}

/** Public URLs may look random too, so it also takes a list of those that lacks this one. */
async function isMembersUrl({ options, discovery }: Context): Promise<boolean> {
  const tokens = options.feedUrl
    .split(/[/?&=]/)
    .slice(3)
    .filter(looksLikeToken);
  if (tokens.length === 0) return false;
  const listed = listAt((await discovery().catch(() => undefined))?.json, 'feed_urls');
  const spelled = JSON.stringify(listed);
  return listed.length > 0 && tokens.some((token) => !spelled.includes(token));
}
