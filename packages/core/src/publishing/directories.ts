import { accessAt } from '../access/timeline.ts';
import { customaryName, type ForeignElement, foreignElement } from '../content/foreign.ts';
import type { EditionFeed, Entry } from './edition.ts';
import { isEpisode } from './preview.ts';
import type { PodcastDetails } from './publication.ts';

// What podcast directories, Apple's above all, ask of a public feed.

/** The channel's elements, with what the config says in place of the source's own. */
export function withPodcastDetails(foreign: ForeignElement[], details: PodcastDetails): ForeignElement[] {
  const { categories = [], explicit, type, ownerEmail } = details;
  const category = ([text = '', ...below]: string[]): ForeignElement => ({
    ...foreignElement('itunes', 'category', undefined, { text }),
    children: below.length > 0 ? [category(below)] : [],
  });
  const configured = categories.map(category);
  if (explicit !== undefined) configured.push(foreignElement('itunes', 'explicit', String(explicit)));
  if (type !== undefined) configured.push(foreignElement('itunes', 'type', type));
  if (ownerEmail !== undefined) {
    const email = foreignElement('itunes', 'email', ownerEmail);
    configured.push({ ...foreignElement('itunes', 'owner'), children: [email] });
  }
  const names = configured.map(customaryName);
  return [...foreign.filter((element) => !names.includes(customaryName(element))), ...configured];
}

export function directoryWarnings({ definition, channel, entries }: EditionFeed): string[] {
  const episodes = entries.filter(({ item }) => isEpisode(item));
  if (episodes.length === 0) return [];
  const has = (name: string): boolean => channel.foreign.some((element) => customaryName(element) === name);
  const needs = {
    'a "description"': Boolean(channel.description),
    'a "language"': Boolean(channel.language),
    'an "image"': Boolean(channel.image),
    '"podcast.category"': has('itunes:category'),
    '"podcast.explicit"': has('itunes:explicit'),
    'an episode or a teaser that is open to everyone': episodes.some(hasPublicAudio),
  };
  const missing = Object.entries(needs).flatMap(([need, isMet]) => (isMet ? [] : need));
  if (missing.length === 0) return [];
  const list = new Intl.ListFormat('en').format(missing);
  return [`Apple Podcasts will not list feed "${definition.name}" until it has ${list}.`];
}

/** In the long run, once every window has passed; or else while the episode is new. */
function hasPublicAudio({ terms, item, published, publicVersion }: Entry): boolean {
  const levels = [terms.access.level, accessAt(terms, published ?? 0).level];
  return (
    levels.includes('open') ||
    (levels.includes('preview') &&
      (item.teaser !== undefined || (publicVersion !== undefined && hasPublicAudio(publicVersion))))
  );
}
