import { type Check, judge } from '../../check.ts';
import type { Discovery } from '../../discovery/load.ts';
import { childOf, childrenOf, type Element } from '../../feed/element.ts';
import { channelElements } from '../../feed/json-elements.ts';
import type { Feed } from '../../feed/model.ts';
import { listAt, textAt, valueAt } from '../../json.ts';
import { isSameUrl } from '../../urls.ts';
import { quoted } from '../../words.ts';

export const agreement: Check = {
  id: 'discovery.agrees',
  category: 'discovery',
  level: 1,
  section: '0.4 §2.1, §4.3, §9',
  title: 'The discovery document agrees with the feed on methods, policy, privacy, tiers, offers and prices',
  async run(context) {
    const discovery = await context.discovery();
    const feed = await context.feed();
    return judge([...termFaults(feed, discovery), ...catalogFaults(feed, discovery)], 'They agree.');
  },
};

/** A publisher may have several feeds, so the document may list more than this one does. */
function termFaults(feed: Feed, { json, endpoints }: Discovery): string[] {
  const differing = (what: string, inFeed: string | undefined, inDocument: string | undefined): string[] =>
    inFeed === inDocument || isSameUrl(inFeed, inDocument)
      ? []
      : [`${what} is ${quoted(inFeed)} in the feed, and ${quoted(inDocument)} in the document.`];
  const methods = new Set(listAt(json, 'auth_methods'));
  const grace = valueAt(json, 'revocation', 'grace_hours');
  const privacy = textAt(json, 'privacy', 'level')?.replace('-supported', '') ?? 'standard';
  const declares = (name: string): boolean => childOf(feed.channel, name) !== undefined;
  return [
    ...feed.authMethods.flatMap((method) =>
      methods.has(method) ? [] : `auth_methods lacks ${quoted(method)}.`,
    ),
    ...(declares('tokenEndpoint')
      ? differing('The token endpoint', feed.tokenEndpoint, endpoints.token)
      : []),
    ...differing(
      'The policy',
      feed.revocation.policy,
      textAt(json, 'revocation', 'policy') ?? 'prospective-only',
    ),
    ...(declares('revocation')
      ? differing(
          'grace_hours',
          String(feed.revocation.graceHours),
          String(typeof grace === 'number' ? grace : 0),
        )
      : []),
    ...differing('The privacy level', feed.privacy, privacy),
  ];
}

/** Only the lists that the document has: none of them is required. */
function catalogFaults({ channel }: Feed, { json }: Discovery): string[] {
  return ['tier', 'feature', 'psp', 'offer'].flatMap((name) => {
    const list = json[`${name}s`];
    if (!Array.isArray(list)) return [];
    const listed = new Map(channelElements({ [`${name}s`]: list }).map((each) => [each.attributes.id, each]));
    return childrenOf(channel, name).flatMap((element) => {
      const subject = `the ${name} ${quoted(element.attributes.id)}`;
      const other = listed.get(element.attributes.id);
      if (!other) return `The document lacks ${subject}.`;
      const { tier } = other.attributes;
      if (tier !== undefined && tier !== element.attributes.tier)
        return `They differ on the tier of ${subject}.`;
      const prices = new Set(pricesOf(element));
      const strange = prices.size > 0 && pricesOf(other).find((price) => !prices.has(price));
      return strange ? `The document prices ${subject} at ${strange}, and the feed does not.` : [];
    });
  });
}

function pricesOf(element: Element): string[] {
  const spelled = childrenOf(element, 'price').map(({ attributes }) => [
    attributes.currency,
    attributes.amount,
  ]);
  if (element.attributes.price) spelled.push(element.attributes.price.split(' '));
  return spelled.map(([currency, amount]) => `${currency} ${Number(amount)}`);
}
