import { atOnce, composeEdition, identifyNewItems, viewOf } from '@open-membership/core';

const TIERS = ['free', 'silver', 'gold'];
const NOW = Date.UTC(2030, 0, 1);

/** What comes of a site's content: the warnings, and the items for a stranger or for a member of one tier. */
export function publish(content, { rules = [], categories } = {}) {
  const price = { amount: 500, currency: 'USD' };
  const tiers = TIERS.map((id) => ({
    id,
    label: id,
    features: [],
    price: { ...price, amount: id === 'free' ? 0 : price.amount },
  }));
  const publication = {
    name: 'Field Notes',
    catalog: { provider: 'https://members.example', tiers, features: [], groups: [], offers: [] },
    includedTiers: { silver: ['free'], gold: ['free'] },
    rules,
    feeds: [{ name: 'main', sources: ['main'], categories }],
  };
  const sources = [{ id: 'main', content }];
  const edition = atOnce(
    composeEdition(publication, sources, atOnce(identifyNewItems(sources, [], publication, NOW))),
  );
  const itemsFor = (tier) => {
    const entitlement = { state: 'active', holdings: [{ tier, features: [], state: 'active' }] };
    const member = tier === 'stranger' ? undefined : { entitlement, segment: 'TOKEN/', renewAudioLength: 1 };
    return atOnce(viewOf({ edition, feed: edition.feeds[0], extension: 'xml', now: NOW, member })).items;
  };
  /** Who finds the words anywhere in their feed. */
  const whoReads = (words) =>
    ['stranger', ...TIERS].filter((tier) => JSON.stringify(itemsFor(tier)).includes(words));
  return { edition, warnings: edition.warnings, itemsFor, whoReads };
}
