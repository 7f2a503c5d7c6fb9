import { type Check, judge, orSkip, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { loadMemberCopy, type MemberCopy } from '../../feed/member-copy.ts';
import type { Item } from '../../feed/model.ts';
import { passagesOf, wordsIn } from '../../feed/text.ts';
import { counted } from '../../words.ts';
import { filesOf, MOST_FILES, sample } from './files.ts';
import { publicCopies } from './gated.ts';

interface Pair {
  open: Item;
  paid: Item;
}

export const comparison: Check = {
  id: 'authentication.public-copy',
  category: 'authentication',
  level: 2,
  section: 'om:access',
  title: "No gated item is as whole in the public feed as in the member's",
  needs: 'token',
  async run(context) {
    const items = await publicCopies(context);
    const member = await orSkip(context.shared(loadMemberCopy), 'The credential does not open the feed.');
    const pairs = openedPairs(items, member.feed.items);
    if (pairs.length === 0) return skip("The member's copy of each gated item is the public one.");
    const faults = pairs
      .filter(sharesText)
      .map(({ open }) => `The whole text of ${open.label} is in the public feed.`);
    const withFiles = pairs.filter(
      ({ open, paid }) => paid.enclosures.length > 0 && filesOf(open).length > 0,
    );
    for (const pair of withFiles.slice(0, MOST_FILES / 2))
      if (await sharesFile(context, pair, member))
        faults.push(`The public feed leads to the members' file of ${pair.open.label}.`);
    return judge(faults, `The member gets more than the public of ${counted(pairs.length, 'gated item')}.`);
  },
};

/** Two equal copies show a leak only if this member may have the item: if another for the same tiers differs. */
function openedPairs(publicItems: Item[], memberItems: Item[]): Pair[] {
  const byId = new Map(memberItems.map((item) => [item.id, item]));
  const pairs = publicItems.flatMap((open) => {
    const paid = open.id === undefined ? undefined : byId.get(open.id);
    return paid ? { open, paid } : [];
  });
  const substance = ({ content, summary, enclosures }: Item): string =>
    JSON.stringify([content, summary, enclosures]);
  const audience = ({ open }: Pair): string => open.tiers.join(' ');
  const differs = ({ open, paid }: Pair): boolean => substance(open) !== substance(paid);
  // Former members, and those whom a window keeps waiting, get some of a tier's items and not others.
  const isMoreThanPreview = ({ open, paid }: Pair): boolean =>
    paid.enclosures.length > 0 ||
    (paid.content !== undefined && wordsIn(paid.content) !== wordsIn(open.preview));
  const opened = new Set(pairs.filter(differs).map(audience));
  return pairs.filter((pair) => differs(pair) || (opened.has(audience(pair)) && isMoreThanPreview(pair)));
}

/** What is sold of an episode is its file: the notes may be public. */
function sharesText({ open, paid }: Pair): boolean {
  const text = wordsIn(paid.content ?? paid.summary);
  if (text === '' || paid.enclosures.length > 0) return false;
  return [wordsIn(open.preview), ...passagesOf(open).map(({ words }) => words)].some((words) =>
    words.includes(text),
  );
}

async function sharesFile({ http }: Context, { open, paid }: Pair, member: MemberCopy): Promise<boolean> {
  const [url = ''] = paid.enclosures;
  const isOwnOrigin = URL.parse(url)?.origin === new URL(member.url).origin;
  const original = await sample(http, url, isOwnOrigin ? member.headers : {});
  if (!original?.isGiven) return false;
  for (const file of filesOf(open).slice(0, 3)) {
    const found = await sample(http, file.url);
    if (found?.isGiven && found.fingerprint === original.fingerprint) return true;
  }
  return false;
}
