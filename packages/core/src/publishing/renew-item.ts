import { OPEN } from '../access/terms.ts';
import { isFreeTierId } from '../catalog/tiers.ts';
import type { Item } from '../content/feed.ts';
import type { Entitlement } from '../entitlement/entitlement.ts';
import { html } from '../text/html.ts';
import { DAY, type Instant } from '../time.ts';
import { mediaUrl, PATHS } from '../urls.ts';
import { shortDigest } from './identity.ts';
import type { Publication } from './publication.ts';

export const RENEW_AUDIO_NAME = 'renew.mp3';

/**
 * The day on which what someone paid for lapsed, though a free tier may go on. Not the moment, so that
 * members who lapse together share one rendering.
 */
export function lapsedOn({ state, holdings }: Entitlement, { catalog }: Publication): Instant | undefined {
  const best = holdings.find(({ tier }) => state !== 'active' || !isFreeTierId(catalog.tiers, tier));
  return best?.state === 'lapsed' ? Math.floor(best.endedAt / DAY) * DAY : undefined;
}

/** Tells a former member why their feed has changed. Podcast apps hide an item that has no audio. */
export function renewItem(
  { name, catalog, hasSignIn }: Publication,
  published: Instant,
  audioLength?: number,
): Item {
  const audio = {
    url: mediaUrl(catalog.provider, '', RENEW_AUDIO_NAME),
    type: 'audio/mpeg',
    length: audioLength,
  };
  const signInFirst =
    hasSignIn === true &&
    html` <a href="${catalog.provider}${PATHS.account}">Sign in first</a>, so that it joins your account.`;
  return {
    guid: `urn:open-membership:renew:${shortDigest(catalog.provider)}`,
    title: 'Your membership has ended: renew to continue',
    link: catalog.signup,
    published,
    authors: [],
    categories: [],
    summary:
      html`<p>Your membership of ${name} has ended. <a href="${catalog.signup}">Renew it</a> to get everything again.${signInFirst}</p>`
        .markup,
    enclosures: audioLength === undefined ? [] : [audio],
    foreign: [],
    om: { terms: { access: OPEN, windows: [] } },
  };
}
