import { type PrivateFeed, privateFeedsOf } from '@open-membership/accounts';
import { Html, html, requiresPseudonyms } from '@open-membership/core';
import type { Member } from '@open-membership/store';
import type { Request } from 'express';
import { renderSVG } from 'uqr';
import { copyable, tabs } from '../pages/controls.ts';
import { typed } from '../pages/forms.ts';
import { howToReadUnderPseudonym } from '../pseudonyms/words.ts';
import type { Services } from '../services.ts';
import { PODCAST_APPS } from './podcast-apps.ts';

/** Every way to get one of a member's feeds into an app. The request's `feed` says which. */
export async function feedPanel(services: Services, request: Request, member: Member): Promise<Html> {
  if (requiresPseudonyms(services.catalog)) return howToReadUnderPseudonym(services.catalog);
  const feeds = await privateFeedsOf(services.accounts, member);
  const feed = feeds.find(({ name }) => name === typed(request.query, 'feed')) ?? feeds[0];
  if (feed?.appsUrl === undefined)
    return html`<p>This publication is read in an app that signs you in. Go back to that app.</p>`;

  const sessionId = typed(request.query, 'session_id');
  const choices = feeds.map(({ name, title }) => ({
    label: feeds.filter((other) => other.title === title).length > 1 ? `${title} (${name})` : title,
    url: `?${new URLSearchParams({ ...(sessionId && { session_id: sessionId }), feed: name })}#feed`,
    isCurrent: name === feed.name,
  }));
  return html`<section class="stack" id="feed">
<h2>Your private feed</h2>
${tabs('Feeds', choices)}
<div class="card feed">
<div class="stack">
<h3>Its address</h3>
${copyable(feed.url)}
<p class="small">Paste it wherever an app lets you add a feed or a show by URL. It is yours alone, so please do not pass it on.
<a href="${feed.url}">Open this feed</a></p>
</div>
<figure class="qr">
<div role="img" aria-label="A QR code that opens these choices on your phone">${new Html(renderSVG(feed.appsUrl, { border: 3, pixelSize: 1 }))}</div>
<figcaption class="small">Open on your phone</figcaption>
</figure>
${hasEpisodes(services, feed) ? podcastApps(feed) : readerApps(feed)}
</div>
</section>`;
}

function hasEpisodes({ library }: Services, { name }: PrivateFeed): boolean {
  const entries = library.edition.feeds.find(({ definition }) => definition.name === name)?.entries ?? [];
  // A show that has yet to start may well be a podcast.
  return (
    entries.length === 0 ||
    entries.some(({ item }) => item.enclosures.some(({ type }) => !type?.startsWith('image/')))
  );
}

function podcastApps({ url }: PrivateFeed): Html {
  const apps = PODCAST_APPS.map(
    ({ name, linkTo, help }) =>
      html`<li><a class="button secondary" href="${linkTo(url)}">${name}</a><p class="small">${help}</p></li>`,
  );
  return html`<div class="stack">
<h3>Listen in your podcast app</h3>
<ul class="apps">${apps}</ul>
<p class="small"><strong>Spotify</strong> accepts no private feeds, so please use one of the apps above. A button works once its app is installed.</p>
</div>`;
}

function readerApps({ url }: PrivateFeed): Html {
  return html`<div class="stack">
<h3>Read in your feed reader</h3>
<p><a class="button secondary" href="feed:${url}">Open in my reader</a></p>
<p class="small">That suits a reader on this device, such as NetNewsWire. In one on the web, such as Miniflux, add a feed and paste the address.</p>
</div>`;
}
