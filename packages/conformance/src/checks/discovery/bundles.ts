import { type Check, judge, skip } from '../../check.ts';
import { listAt, textAt, valueAt } from '../../json.ts';
import { quoted } from '../../words.ts';

export const bundles: Check = {
  id: 'discovery.bundles',
  category: 'discovery',
  level: 8,
  section: '0.4 §3.5, §9',
  title:
    'The discovery document lists each bundle with its publishers, and each aggregator that the feed trusts',
  async run(context) {
    const { json } = await context.discovery();
    const feed = await context.feed();
    const isAggregator = valueAt(json, 'bundles', 'is_aggregator') === true;
    if (!isAggregator && feed.bundles.length + feed.bundledFrom.length === 0)
      return skip('The publisher takes no part in a bundle.');
    const listed = new Map(
      listAt(json, 'bundles', 'bundles').map((bundle) => [textAt(bundle, 'id'), bundle]),
    );
    const trusted = new Set(
      listAt(json, 'bundles', 'bundled_from').map((each) => plain(valueAt(each, 'provider'))),
    );
    const faults = feed.bundledFrom
      .filter((provider) => !trusted.has(plain(provider)))
      .map((provider) => `bundled_from lacks ${quoted(provider)}.`);
    if (feed.bundles.length > 0 && !isAggregator)
      faults.push('The feed sells a bundle, and is_aggregator is not true.');
    if (isAggregator && listed.size === 0) faults.push('An aggregator must list its bundles.');
    for (const { id, audience } of feed.bundles) {
      if (!listed.has(id)) faults.push(`The document lacks the bundle ${quoted(id)}.`);
      else if (spelled(listAt(listed.get(id), 'audience')) !== spelled(audience))
        faults.push(`The bundle ${quoted(id)} has another audience than in the feed.`);
    }
    return judge(faults, 'It lists what the feed does.');
  },
};

function plain(provider: unknown): string {
  return typeof provider === 'string' ? provider.replace(/\/$/, '') : '';
}

function spelled(audience: unknown[]): string {
  return audience.map(plain).sort().join(' ');
}
