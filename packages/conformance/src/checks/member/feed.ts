import { type Check, judge, skip } from '../../check.ts';
import { gatedItems, type Item, termsAt } from '../../feed/model.ts';
import { readWith } from '../../scenarios/content.ts';
import { altered, urlKey, withOtherToken } from '../../scenarios/keys.ts';
import { loadMember, workingMember } from '../../scenarios/member.ts';

export const memberFeed: Check = {
  id: 'authentication.member-feed',
  category: 'authentication',
  level: 2,
  section: '0.4 B.1',
  title: "A member's feed has the gated items of their tier in full, under the same guids",
  async run(context) {
    const { publisher, keys, tier } = await context.shared(loadMember);
    const gated = gatedItems(publisher.feed);
    if (gated.length === 0) return skip('The feed has no gated item.');
    const { status, items, opened } = await readWith(context, publisher, keys[0]);
    if (status !== 200) return judge([`The member's feed answers ${status}.`], '');

    const ids = new Set(items.map(({ id }) => id));
    const publicIds = new Set(publisher.feed.items.map(({ id }) => id));
    const newTitles = new Set(items.filter(({ id }) => !publicIds.has(id)).map(({ title }) => title));
    const renamed = gated.filter(({ id, title }) => title && !ids.has(id) && newTitles.has(title));
    const isOpened = new Set(opened.map(({ shut }) => shut));
    const isTheirs = (item: Item): boolean =>
      tier !== undefined && termsAt(item, Date.now()).tiers.includes(tier);
    const withheld = gated.filter((item) => ids.has(item.id) && !isOpened.has(item) && isTheirs(item));
    return judge(
      [
        ...renamed.map(
          ({ label }) => `${label} has another guid in the member's feed, so readers show it twice.`,
        ),
        ...(opened.length === 0 ? ["The member's feed opens no gated item."] : []),
        ...withheld.map(({ label }) => `${label} is for the tier "${tier}", and stays shut for it.`),
      ],
      `It opens ${opened.length} of ${gated.length} gated items.`,
    );
  },
};

export const unknownFeedToken: Check = {
  id: 'authentication.unknown-feed-token',
  category: 'authentication',
  level: 2,
  section: '0.4 B.1',
  title: 'A feed URL with a token that nobody was given answers 401',
  async run(context) {
    const { publisher, keys } = await workingMember(context);
    const { kind, token, feedUrl } = keys[0];
    if (kind !== 'feed URL' || token === undefined) return skip('The member has no feed URL with a token.');
    const wrong = altered(token);
    context.secret(wrong);
    const { status } = await readWith(
      context,
      publisher,
      urlKey(withOtherToken(feedUrl, token, wrong), wrong),
    );
    return judge(
      status === 401 ? [] : [`With one character of the token changed, the feed answers ${status}, not 401.`],
      'With one character of the token changed, the feed answers 401.',
    );
  },
};
