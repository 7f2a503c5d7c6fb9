import { atOnce, composeEdition, foreignElement, identifyNewItems, OPEN, viewOf } from '../index.ts';

export const NOW = Date.UTC(2026, 5, 1);
export const PROVIDER = 'https://members.example';
export const forTier = (tier, level = 'preview') => ({ ...OPEN, level, tiers: [tier] });
export const MEMBER = { state: 'active', holdings: [{ tier: 'paid', features: [], state: 'active' }] };
export const element = foreignElement;

export function item(title, more = {}) {
  return {
    guid: `guid-${title}`,
    title,
    published: NOW,
    authors: [],
    categories: [],
    enclosures: [],
    foreign: [],
    ...more,
  };
}

export function source(id, items, more = {}, channel = {}) {
  const content = {
    channel: { title: id, authors: [], categories: [], foreign: [], ...channel },
    items,
    terms: 'fallback',
    privateUrls: [],
    warnings: [],
    ...more,
  };
  return { id, content };
}

/** An edition of the sources, and its first feed as anyone would see it at any time. */
export function publish(sources, rules, { known = [], now = NOW, ...more } = {}) {
  const publication = {
    name: 'Test',
    catalog: {
      provider: PROVIDER,
      signup: `${PROVIDER}/subscribe`,
      tiers: [
        { id: 'paid', label: 'Supporter', features: [] },
        { id: 'founding', label: 'Founding', features: ['notes'] },
      ],
      features: [{ id: 'notes', label: 'Notes' }],
      groups: [],
      offers: [],
      authMethods: [],
      psps: [],
      gifts: [],
      bundles: [],
      bundledFrom: [],
      ...more.catalog,
    },
    includedTiers: { founding: ['paid'] },
    rules,
    replacements: more.replacements,
    podcache: more.podcache,
    feeds: more.feeds ?? [{ name: 'main', sources: sources.map(({ id }) => id) }],
  };
  const identities = [...known, ...atOnce(identifyNewItems(sources, known, publication, now))];
  const edition = atOnce(composeEdition(publication, sources, identities));
  const view = (entitlement, at = now) =>
    atOnce(
      viewOf({
        edition,
        feed: edition.feeds[0],
        extension: 'xml',
        now: at,
        member: entitlement && { entitlement, segment: 'TOKEN/', renewAudioLength: 10 },
      }),
    );
  return { edition, identities, view };
}
