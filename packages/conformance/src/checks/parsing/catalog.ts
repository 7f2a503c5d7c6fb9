import { type Check, judge } from '../../check.ts';
import { childOf, childrenOf } from '../../feed/element.ts';
import { counted, quoted } from '../../words.ts';
import { inspect } from './elements.ts';

export const offers: Check = {
  id: 'parsing.offers',
  category: 'parsing',
  level: 5,
  section: '0.4 B.1, §5.1, §6.1',
  title: 'Each offer has a price and a checkout, and prices, gifts and proration are valid',
  async run(context) {
    const feed = await context.feed();
    const { faults } = inspect(feed, 'offers', 'om:offer');
    return judge(faults, `No fault in ${counted(feed.offers.length, 'offer')}.`);
  },
};

export const privacy: Check = {
  id: 'parsing.privacy',
  category: 'parsing',
  level: 7,
  section: '0.4 §4.2, §4.3',
  title: 'The privacy level is valid, and the rest of the feed allows it',
  async run(context) {
    const feed = await context.feed();
    const { faults } = inspect(feed, 'privacy', 'om:privacy');
    if (feed.privacy.startsWith('pseudonymous')) {
      if (!feed.authMethods.includes('vc-presentation'))
        faults.push('A pseudonym is shown by vc-presentation, which is no om:authMethod here.');
      const detection = childOf(feed.channel, 'sharing-policy')?.attributes.detection ?? 'dpop-key';
      if (detection !== 'dpop-key')
        faults.push(
          `A pseudonymous publisher may detect sharing by dpop-key only, not by ${quoted(detection)}.`,
        );
    }
    return judge(faults, `It is ${feed.privacy}.`);
  },
};

export const bundles: Check = {
  id: 'parsing.bundles',
  category: 'parsing',
  level: 8,
  section: '0.4 §3.2, §3.3',
  title: 'Each bundle names its publishers, and each aggregator is named validly',
  async run(context) {
    const feed = await context.feed();
    const { found, faults } = inspect(feed, 'bundles', 'om:bundle or om:bundled-from');
    for (const { id, audience } of feed.bundles)
      if (audience.length === 0) faults.push(`om:bundle ${quoted(id)} has no audience.`);
    const anchors = found.flatMap(({ element }) => childrenOf(element, 'trust'));
    if (anchors.some(({ attributes: { did, jwks_uri } }) => !did && !jwks_uri))
      faults.push('An om:trust has neither did nor jwks_uri.');
    const sold = counted(feed.bundles.length, 'bundle');
    return judge(faults, `It sells ${sold}, and trusts ${counted(feed.bundledFrom.length, 'aggregator')}.`);
  },
};
