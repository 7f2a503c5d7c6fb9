import { createFeedSource } from '@open-membership/adapter-feed';
import { type Entry, type Finding, failed, warned } from '@open-membership/core';
import type { Settings } from '../config/settings.ts';
import type { SourceSettings } from '../config/sources.ts';
import { isWebUrl } from '../config/values.ts';
import { feedLinksIn, type Page, visit } from '../visit.ts';
import { lettersOf, paidFilesOf, showsPaidText, withoutLogin } from './paid-parts.ts';
import { titlesOf } from './report.ts';
import { tryEach } from './sampling.ts';
import type { Content } from './sources.ts';

/** A site may name a feed of comments for every post. */
const MOST_FEEDS = 5;

/** Looks in the feeds that the publisher's sites announce, and then in each source feed without its login. */
export async function checkFeedLeaks(
  { gated, sources }: Content,
  settings: Settings,
  itemPages: Page[],
): Promise<Finding[]> {
  const sites = sources.flatMap(({ content }) => content.channel.link ?? []).filter(isWebUrl);
  const fronts = await tryEach([...new Set(sites)], (site) => visit(withoutLogin(site)).catch(() => []));
  const announced = new Set([
    ...settings.sources.flatMap(usualFeedOf),
    ...[...fronts.flat(), ...itemPages].flatMap(feedLinksIn),
  ]);
  const given = (await tryEach([...announced].slice(0, MOST_FEEDS), (url) => givenAwayBy(url, gated))).flat();
  const findings: Finding[] = [];
  if (given.length > 0) {
    const advice =
      "Take them out of that feed, or have your site announce this server's public feed in its place.";
    findings.push(failed(`A public feed of your site gives everyone ${titlesOf(given)}.`, advice));
  }
  for (const { id, type, location } of settings.sources) {
    if (type !== 'feed' || !isWebUrl(location)) continue;
    const { origin, pathname } = new URL(location);
    const rest = gated.filter((entry) => entry.sourceId === id && !given.includes(entry));
    const readable = rest.length === 0 ? [] : await givenAwayBy(origin + pathname, rest);
    if (readable.length === 0) continue;
    findings.push(
      warned(
        `Source "${id}" needs no password, so whoever knows its address gets ${titlesOf(readable)}.`,
        'We never show it. If it was ever public or is in a directory, move paid items to a private feed at your host.',
      ),
    );
  }
  return findings;
}

function usualFeedOf({ type, location }: SourceSettings): string[] {
  if (type === 'ghost') return [`${location}/rss/`];
  return type === 'wordpress' ? [`${location}/?feed=rss2`] : [];
}

async function givenAwayBy(url: string, entries: Entry[]): Promise<Entry[]> {
  const feed = createFeedSource({ location: withoutLogin(url) });
  // A feed that we cannot read as a stranger gives nothing away.
  const { items } = await feed.load({ now: Date.now() }).catch(() => ({ items: [] }));
  const files = new Set(items.flatMap(({ enclosures }) => enclosures.map((enclosure) => enclosure.url)));
  const lettersByTitle = new Map(
    items.map(({ title, content, summary }) => [title, lettersOf(content ?? summary ?? '')]),
  );
  return entries.filter((entry) =>
    // An episode's notes are commonly in its public version too.
    entry.item.enclosures.length > 0
      ? paidFilesOf(entry).some((file) => files.has(file.url))
      : showsPaidText(lettersByTitle.get(entry.item.title) ?? '', entry),
  );
}
