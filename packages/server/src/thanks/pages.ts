import { publishersOpenTo } from '@open-membership/accounts';
import { type Html, html, PATHS, requiresPseudonyms } from '@open-membership/core';
import { type CheckoutStatus, groupPeriodOf, NEVER_COLLECTABLE } from '@open-membership/payments';
import { type Checkout, isAccount, type Member } from '@open-membership/store';
import type { Request } from 'express';
import { earlierFeedsFallShort, subscriptionStillRenews } from '../account/cautions.ts';
import { feedPanel } from '../apps/panel.ts';
import { groupPath } from '../groups/paths.ts';
import { emailField, form, notice, problem } from '../pages/controls.ts';
import { typed } from '../pages/forms.ts';
import { message, type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';

export const THANKS_ADDRESS = `${PATHS.thanks}/address`;
export const THANKS_BILLING = `${PATHS.thanks}/billing`;

export async function thanksPage(
  services: Services,
  request: Request,
  outcome: CheckoutStatus,
): Promise<Page> {
  const { checkout } = outcome;
  if (outcome.status === 'active' && checkout.collectUntil === NEVER_COLLECTABLE)
    return pageForConnectedApp(services, checkout);
  if (outcome.status !== 'active' || !outcome.member) return pageWithoutFeed(services, outcome);
  const { returnUrl } = checkout;
  const hasOwnFeed = !requiresPseudonyms(services.catalog);
  const wasCorrected = typed(request.query, 'corrected') !== undefined;
  const isSignedIn = checkout.signedInAt !== null;
  const feedCaution = isSignedIn ? await earlierFeedsFallShort(services, outcome.member.id) : undefined;
  const bought = await services.store.memberships.get(checkout.membershipId ?? '');
  const isGroup = bought !== undefined && groupPeriodOf(bought.facts) !== undefined;
  const bundled = await publishersOpenTo(services.accounts, outcome.member, {
    signedInAt: checkout.signedInAt ?? undefined,
  });
  return {
    title: 'Thank you',
    isWide: true,
    head: forwardTo(returnUrl),
    body: html`<div class="stack">
<h1>Thank you</h1>
<p class="lead">You are now a member of ${services.billing.publication.name}.
${hasOwnFeed && (isSignedIn && !feedCaution ? 'If your feed is in your app already, you are done.' : 'Add your feed to the app that you use.')}</p>
${isSignedIn && !bought?.subscription && !isGroup && notice(await subscriptionStillRenews(services, outcome.member.id))}
${isGroup && html`<p>The first seat is yours. To fill the others, <a href="${pathTo(services, groupPath(bought.id))}">${isSignedIn ? 'manage your group' : 'sign in with your email address'}</a>.</p>`}
${bundled.length > 0 && wayToBundle(services, typed(request.query, 'session_id') ?? '', isSignedIn)}
${notice(feedCaution)}
${notice(wasCorrected ? `Your address is saved. ${hasOwnFeed ? 'Use the feed address below: any other that you were given no longer works.' : 'Sign in with it from your app.'}` : undefined)}
${returnButton(returnUrl)}
</div>
${await feedPanel(services, request, outcome.member)}
${forLater(services, typed(request.query, 'session_id') ?? '', checkout, outcome.member)}`,
  };
}

/** The app knows this page's address, so the feed stays off it. */
function pageForConnectedApp(services: Services, { returnUrl }: Checkout): Page {
  return {
    title: 'Thank you',
    head: forwardTo(returnUrl),
    body: html`<h1>Thank you</h1>
<p class="lead">Your app can now open what you have bought, and it is in <a href="${pathTo(services, PATHS.account)}">your account</a>.</p>
${returnButton(returnUrl)}`,
  };
}

/** Only a paid checkout forwards, so that our address cannot be used to disguise another. */
function forwardTo(returnUrl: string | null): Html | undefined {
  return returnUrl === null ? undefined : html`<meta http-equiv="refresh" content="1; url=${returnUrl}">`;
}

function returnButton(returnUrl: string | null): Html | false {
  return returnUrl !== null && html`<p><a class="button" href="${returnUrl}">Return to your app</a></p>`;
}

export function correctionPage(
  services: Services,
  sessionId: string,
  email: string | undefined,
  reason: string,
): Page {
  return {
    title: 'Correct your address',
    body: html`<h1>Correct your address</h1>${problem(reason)}${correctionForm(services, sessionId, email)}
<p><a href="${pathTo(services, PATHS.thanks, { session_id: sessionId })}">Back</a></p>`,
  };
}

function pageWithoutFeed(services: Services, outcome: CheckoutStatus): Page {
  const { state, gift } = outcome.checkout;
  const hasOwnFeed = !requiresPseudonyms(services.catalog);
  const again = html`<a href="${pathTo(services, PATHS.subscribe)}">subscribe again</a>`;
  if (state === 'failed') return message('The payment failed', html`Nothing was charged. You can ${again}.`);
  if (state === 'processing') {
    const text = html`Some payments, such as bank debits, take a few days. ${gift ? 'The gift is mailed' : `Bookmark this page: it will show ${hasOwnFeed ? 'your private feed' : 'how to read'}`} once the money has arrived.`;
    return message('Your payment is on its way', text);
  }
  if (outcome.status === 'pending')
    return message('Waiting for your payment', html`This page reloads by itself once it is confirmed.`, 2);
  if (outcome.status === 'gift') {
    if (outcome.gift === 'void') return message('This gift is void', html`Its payment was taken back.`);
    if (outcome.gift === 'redeemed') return message('Thank you', html`Your gift has been redeemed.`);
    return message(
      'Thank you',
      html`The gift's link is on its way by email to ${gift?.recipient ?? 'you, to pass on'}.`,
    );
  }
  if (outcome.status !== 'active') return message('This membership has ended', html`You can ${again}.`);
  if (!hasOwnFeed)
    return message(
      'You are a member',
      html`<a href="${pathTo(services, PATHS.account)}">Your account</a> says how to read.`,
    );
  const whereElse = services.accounts.outbox
    ? html`It is in <a href="${pathTo(services, PATHS.account)}">your account</a>.`
    : html`If you have lost it, contact the publisher.`;
  return message(
    'You are a member',
    html`For your safety this page no longer shows your private feed. ${whereElse}`,
  );
}

/** Its publishers are on the account page. */
function wayToBundle(services: Services, session_id: string, isSignedIn: boolean): Html {
  const label = 'Get the feeds in your bundle';
  return isSignedIn
    ? html`<p><a class="button" href="${pathTo(services, PATHS.account)}">${label}</a></p>`
    : form(
        { action: pathTo(services, THANKS_BILLING), hidden: { session_id }, className: 'row' },
        html`<button>${label}</button>`,
      );
}

function forLater(services: Services, sessionId: string, { signedInAt }: Checkout, member: Member): Html {
  if (signedInAt !== null)
    return html`<p><a class="button secondary" href="${pathTo(services, PATHS.account)}">Go to your account</a></p>`;
  const billing = form(
    { action: pathTo(services, THANKS_BILLING), hidden: { session_id: sessionId }, className: 'row' },
    html`<button class="secondary">Manage billing</button>`,
  );
  return html`<section class="stack"><h2>For later</h2><div class="card stack">
${services.accounts.outbox ? whereItWasMailed(services, sessionId, member) : html`<p>Save your feed's address now: this page shows it for an hour.</p>`}
${billing}
</div></section>`;
}

function whereItWasMailed(services: Services, sessionId: string, member: Member): Html {
  const { email, accountId } = member;
  const hasOwnFeed = !requiresPseudonyms(services.catalog);
  if (isAccount(member)) return html`<p>You can sign in with your email address at any time.</p>`;
  if (email === null && accountId === null) {
    return html`<p>We have no address for you. Give one, so that you can sign in ${hasOwnFeed ? 'and find your feed again' : 'from your app'}.</p>
${correctionForm(services, sessionId)}`;
  }
  return html`<p>We have mailed ${hasOwnFeed ? 'your feed' : 'a welcome'} to <strong>${email ?? 'the address that you gave'}</strong>. Sign in with that address at any time.</p>
<details><summary>Is that address wrong?</summary>
${correctionForm(services, sessionId, email ?? undefined, hasOwnFeed ? 'Your feed gets a new address too, since the first went to the wrong inbox.' : undefined)}
</details>`;
}

function correctionForm(services: Services, session_id: string, value?: string, hint?: string): Html {
  return form(
    { action: pathTo(services, THANKS_ADDRESS), hidden: { session_id } },
    html`${emailField({ label: 'Your email address', value, hint })}<div><button>Save this address</button></div>`,
  );
}
