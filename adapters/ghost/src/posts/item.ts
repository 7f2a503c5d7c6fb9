import {
  dropControlCharacters,
  foreignElement,
  html,
  htmlToText,
  type Recording,
  type SourceItem,
} from '@open-membership/core';
import { withoutHiddenCards } from './hidden-cards.ts';
import { recordingsIn, withoutPlayers, withPlainPlayers } from './media-cards.ts';
import type { Post } from './rows.ts';
import type { SiteAccess } from './site.ts';
import { termsOf } from './terms.ts';

const MARKER = '<!--members-only-->';

export function itemOf(post: Post, site: SiteAccess): SourceItem {
  const { terms, readers } = termsOf(post, site);
  const markup = dropControlCharacters(post.html ?? '');
  const excerpt = plain(post.custom_excerpt ?? '');
  const summary = excerpt ? html`${excerpt}`.markup : undefined;
  const whole = withoutHiddenCards(markup, readers);
  const opening = terms && openingOf(markup);
  const { recordings, teaser } = divideRecordings(recordingsIn(whole), recordingsIn(opening ?? ''));
  const duration = recordings[0]?.duration;
  return {
    // As in Ghost's own feed. The uuid would not do: it opens the post's preview page.
    guid: post.id,
    title: plain(post.title),
    link: post.url,
    published: instantOf(post.published_at),
    updated: instantOf(post.updated_at),
    authors: post.authors.map(({ name }) => ({ name: plain(name) })),
    categories: post.tags
      .filter(({ visibility }) => visibility === 'public')
      .map(({ name }) => ({ term: plain(name) })),
    unlistedCategories: post.tags.flatMap(({ name, slug }) => [plain(name), slug]),
    summary,
    content: withPlainPlayers(whole).replaceAll(MARKER, '').trim(),
    image: post.feature_image || undefined,
    enclosures: recordings.map(({ enclosure }) => enclosure),
    foreign: duration ? [foreignElement('itunes', 'duration', duration)] : [],
    ...(terms
      ? { om: { terms, preview: previewOf(markup, whole, summary) }, teaser }
      : { isOpenAtSource: true }),
  };
}

/** What Ghost shows to everyone of a gated post. Undefined where it has no marker. */
function openingOf(markup: string): string | undefined {
  const end = markup.indexOf(MARKER);
  return end === -1 ? undefined : forEveryone(markup.slice(0, end));
}

/** An empty preview shows nothing of the post. In place of a missing one, its first words are shown. */
function previewOf(markup: string, whole: string, summary: string | undefined): string | undefined {
  const opening = openingOf(markup);
  // The first words could be those of a card that is for members alone.
  if (opening === undefined) return summary ?? (whole === forEveryone(markup) ? undefined : '');
  const shown = withoutPlayers(opening).trim();
  const isBlank = htmlToText(shown) === '' && !/<(?:img|iframe)\b/i.test(shown);
  return isBlank ? (summary ?? '') : shown;
}

function forEveryone(markup: string): string {
  return withoutHiddenCards(markup, ['stranger', 'free', 'paying']);
}

/** The first recording above the marker is the teaser. Members get those below it, or else the same. */
function divideRecordings(
  all: Recording[],
  above: Recording[],
): { recordings: Recording[]; teaser?: Recording } {
  const [first] = above;
  if (!first) return { recordings: all };
  const below = all.filter(({ enclosure }) => !above.some((free) => free.enclosure.url === enclosure.url));
  if (below.length > 0) return { recordings: below, teaser: first };
  // An item's own file is never taken for its teaser, so this one needs a second address.
  const url = new URL(first.enclosure.url);
  url.search += `${url.search && '&'}teaser`;
  return { recordings: all, teaser: { ...first, enclosure: { ...first.enclosure, url: url.href } } };
}

function plain(text: string): string {
  return dropControlCharacters(text).trim();
}

function instantOf(date: string | null | undefined): number | undefined {
  return date ? Date.parse(date) : undefined;
}
