import { writableUrl } from '../document/private-urls.ts';
import type { EpisodeRef, ShowRef } from '../public/document.ts';

/** What a show or an episode is known by. Two with different guids are never the same, whatever else they share. */
export interface Identity {
  guid: string | undefined;
  /** Its URL and its platforms' references. */
  aliases: string[];
}

export function showIdentity({ podcastGuid, feedUrl, platformRefs = [] }: ShowRef): Identity {
  return { guid: podcastGuid?.toLowerCase(), aliases: [...urlAlias(feedUrl), ...platformRefs] };
}

/** It holds within one show: other shows may use the same guids. */
export function episodeIdentity({ guid, enclosureUrl, platformRefs = [] }: EpisodeRef): Identity {
  const writableGuid = guid?.includes('://') ? writableUrl(guid) : guid;
  return { guid: writableGuid, aliases: [...urlAlias(enclosureUrl), ...platformRefs] };
}

/** A private URL counts as what is written for it, so that a file matches its own written copy. */
function urlAlias(url: string | undefined): string[] {
  return url === undefined ? [] : [writableUrl(URL.parse(url)?.href ?? url)];
}
