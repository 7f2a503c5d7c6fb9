import { type Check, judge, orSkip, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { loadMemberCopy } from '../../feed/member-copy.ts';
import type { Item } from '../../feed/model.ts';
import { passagesOf, wordsIn } from '../../feed/text.ts';
import type { Http } from '../../http/client.ts';
import { readWith } from '../../scenarios/content.ts';
import { workingMember } from '../../scenarios/member.ts';
import { isAtHome } from '../../scenarios/publisher.ts';
import { counted } from '../../words.ts';
import { filesOf, MOST_FILES, sample } from './files.ts';
import { publicCopies } from './gated.ts';

interface Pair {
  open: Item;
  paid: Item;
}

interface MemberView {
  items: Item[];
  /** Adds the member's credential, at the publisher's own origin alone. */
  http: Http;
}

export const comparison: Check = {
  id: 'authentication.public-copy',
  category: 'authentication',
  level: 2,
  section: 'om:access',
  title: "No gated item is as whole in the public feed as in the member's",
  async run(context) {
    const items = await publicCopies(context);
    const member = await (context.options.token ? viewOfToken(context) : viewOfBuyer(context));
    const pairs = openedPairs(items, member.items);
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

/** It needs no discovery document, so a leak is found without one. */
async function viewOfToken(context: Context): Promise<MemberView> {
  const copy = await orSkip(context.shared(loadMemberCopy), 'The credential does not open the feed.');
  const send: Http['send'] = (url, options) => {
    const isOwnOrigin = URL.parse(String(url))?.origin === new URL(copy.url).origin;
    return context.http.send(url, {
      ...options,
      headers: { ...options?.headers, ...(isOwnOrigin && copy.headers) },
    });
  };
  return { items: copy.feed.items, http: { send } };
}

async function viewOfBuyer(context: Context): Promise<MemberView> {
  const { publisher, keys } = await workingMember(context);
  const [key] = keys;
  const send: Http['send'] = (url, options) =>
    isAtHome(publisher, String(url))
      ? key.send(context, String(url), options)
      : context.http.send(url, options);
  return { items: (await readWith(context, publisher, key)).items, http: { send } };
}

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

async function sharesFile({ http }: Context, { open, paid }: Pair, member: MemberView): Promise<boolean> {
  const [url = ''] = paid.enclosures;
  const original = await sample(member.http, url);
  if (!original?.isGiven) return false;
  for (const file of filesOf(open).slice(0, 3)) {
    const found = await sample(http, file.url);
    if (found?.isGiven && found.fingerprint === original.fingerprint) return true;
  }
  return false;
}
