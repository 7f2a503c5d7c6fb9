import { parseInstant } from '@open-membership/core';
import { element, lines, serialize, textElement } from '@open-membership/feeds';
import { withoutCredentials } from '../document/credentials.ts';
import { addTo } from '../merge/matching.ts';
import type { PortcastDocument, Subscription } from '../public/document.ts';
import type { WriteOpmlOptions } from '../public/opml.ts';
import { categoryOf } from './categories.ts';

/** The shows that are still followed, each once, in the folder of its first tag. */
export function writeOpml(document: PortcastDocument, options: WriteOpmlOptions = {}): string {
  const { subscriptions } = withoutCredentials({ subscriptions: document.subscriptions }, options);
  const byFolder = new Map<string | undefined, Subscription[]>();
  const listed = new Set<string>();
  for (const show of subscriptions.filter(({ unsubscribedAt }) => !unsubscribedAt)) {
    if (show.feedUrl === undefined)
      options.onWarning?.(`"${show.title}" is left out, since it has no public feed URL`);
    else if (!listed.has(show.feedUrl)) {
      listed.add(show.feedUrl);
      addTo(byFolder, show.tags?.[0], show);
    }
  }
  const outlines = [...byFolder].map(([folder, shows]) =>
    folder === undefined
      ? shows.map(outlineOf)
      : element('outline', { text: folder, title: folder }, lines(shows.map(outlineOf))),
  );
  const created = new Date(parseInstant(document.generatedAt) ?? Date.now()).toUTCString();
  const head = element(
    'head',
    {},
    lines(textElement('title', 'Podcasts'), textElement('dateCreated', created)),
  );
  return serialize(element('opml', { version: '2.0' }, lines(head, element('body', {}, lines(outlines)))));
}

function outlineOf({ title, feedUrl, tags = [] }: Subscription): ReturnType<typeof element> {
  const category = tags.length > 0 ? categoryOf(tags) : undefined;
  return element('outline', { type: 'rss', text: title, title, xmlUrl: feedUrl, category });
}
