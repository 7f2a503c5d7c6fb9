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
  return { guid, aliases: [...urlAlias(enclosureUrl), ...platformRefs] };
}

function urlAlias(url: string | undefined): string[] {
  return url === undefined ? [] : [URL.parse(url)?.href ?? url];
}
