import {
  type Catalog,
  feedUrl,
  type Html,
  html,
  offersPseudonyms,
  requiresPseudonyms,
} from '@open-membership/core';

export function whatMembersGet(catalog: Catalog): string {
  return requiresPseudonyms(catalog)
    ? 'You read under a pseudonym, in an app that supports them. There is no private feed address, so other podcast apps and readers show only the public feed.'
    : 'You get a private feed for the podcast app or reader that you already use.';
}

/** 0.4 §10: a subscriber must be told these limits, and must not be promised more. */
export function privacyLimits(catalog: Catalog): Html | false {
  return (
    offersPseudonyms(catalog) &&
    html`<section class="stack"><h2>Reading under a pseudonym</h2><div class="card stack">
<p>An app that supports it proves that you are a member without saying which one. We see a pseudonym, which differs at every publisher, and we keep no record of it.
${!requiresPseudonyms(catalog) && 'A private feed address, or an app that signs you in to read, does identify you.'}</p>
<p>A pseudonym does not hide everything:</p>
<ul>
<li><strong>Your network address.</strong> We, our host and your network can see the IP address that you connect from. A VPN or Tor hides it.</li>
<li><strong>Your payment.</strong> The payment provider knows your card or account. If you subscribe here, we know that you are a member, and your email address.</li>
<li><strong>Your habits.</strong> What you read and when can suggest who you are, above all where members are few.</li>
</ul>
${(catalog.revocation?.graceHours ?? 0) > 0 && html`<p>A pseudonym has no grace period, since that would single you out: it stops within an hour of your membership's end.</p>`}
</div></section>`
  );
}

/** Stands where a private feed would. */
export function howToReadUnderPseudonym({ provider }: Catalog): Html {
  return html`<section class="stack" id="feed"><h2>How to read</h2><div class="card stack">
<p>This publication is read under a pseudonym. If you subscribed from an app, go back to it. Otherwise add this public feed to an app that supports pseudonyms, and sign in when it asks.</p>
<div class="address"><code>${feedUrl(provider, '')}</code><button type="button" data-copy aria-live="polite" hidden>Copy</button></div>
<p class="small">The app keeps a secret for you. Export it before you change devices: a lost one can be replaced only once in 30 days.</p>
</div></section>`;
}
