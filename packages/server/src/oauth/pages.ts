import { html, PATHS, requiresPseudonyms } from '@open-membership/core';
import { isPortcastScope, type Scope } from '@open-membership/credentials';
import { form } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { type AuthorizationRequest, answerUrl, type Fault } from './authorization-request.ts';
import { describeDestination } from './clients.ts';

const RIGHTS: Record<Scope, string> = {
  feed: 'Read and play all that your membership opens',
  account: 'See your plan and payment details, change or cancel the plan, and subscribe for you',
  'portcast.read':
    'See the listening that you sync here: your shows, progress, queue, bookmarks and preferences',
  'portcast.write': 'Store your listening on this server, and change or delete it',
  'portcast.history': 'That is each time you play, pause or skip, and when. It shows much about your day.',
};
const HISTORY = 'portcast.history';

/** By the button that was pressed on the consent page. */
export function scopesAgreedTo(scopes: Scope[], decision: string | undefined): Scope[] {
  if (decision === 'allow') return scopes;
  return decision === 'allow-without-history' ? scopes.filter((scope) => scope !== HISTORY) : [];
}

export function consentPage(
  services: Services,
  request: AuthorizationRequest,
  browser: Browser,
  isMember: boolean,
): Page {
  const { client, parameters, scopes } = request;
  const canConnect = scopes.length > 0;
  const others = scopes.filter((scope) => scope !== HISTORY);
  const asksForHistory = others.length < scopes.length;
  const title = canConnect ? 'Connect this app?' : 'You have no membership at present';
  const question = html`<p>It calls itself <strong><bdi>${client.name ?? 'nothing at all'}</bdi></strong>, which we cannot check.
Your access would go to <strong>${describeDestination(parameters.redirect_uri)}</strong>. It could:</p>
<ul class="features">${others.map((scope) => html`<li>${RIGHTS[scope]}</li>`)}${requiresPseudonyms(services.catalog) && html`<li>Get the credentials with which it reads under a pseudonym</li>`}</ul>
${asksForHistory && html`<p><strong>It also asks to store and see your detailed listening history.</strong> ${RIGHTS[HISTORY]}</p>`}
${scopes.some(isPortcastScope) && html`<p class="small">Syncing can include shows from other publishers. Whoever runs this server could read it. You can download or delete it on your account page.</p>`}
${!isMember && html`<p>You have no membership at present, so it can only fetch and delete what you have synced.</p>`}
<p class="small">Go on only if you have just asked that app to sign in. You can disconnect it on your account page.</p>
<button name="decision" value="allow">Connect</button>
${asksForHistory && others.length > 0 && html`<button class="secondary" name="decision" value="allow-without-history">Connect without my history</button>`}`;
  const invitation = html`<p>Subscribe, and then sign in from the app again.</p>
<a class="button" href="${pathTo(services, PATHS.subscribe)}">Subscribe</a>`;
  return {
    title,
    leadsAway: true,
    body: html`<h1>${title}</h1>
<p class="lead">You are signed in as ${browser.member.email ?? 'a member'}.</p>
${form(
  { action: pathTo(services, PATHS.authorize), browser, hidden: parameters, className: 'card stack' },
  html`${canConnect ? question : invitation}<button class="secondary" name="decision" value="deny">Cancel</button>`,
)}`,
  };
}

/** Anyone can register any address, so nobody is sent there without a press of their own (RFC 9700 §4.11.2). */
export function faultPage(services: Services, request: AuthorizationRequest, fault: Fault): Page {
  return {
    title: 'That app cannot sign in',
    body: html`<h1>That app cannot sign in</h1>
<p>Its request is not one that we can grant. For its makers: <code>${fault.error_description}</code></p>
<p><a class="button secondary" href="${answerUrl(services, request, fault)}">Go back to ${describeDestination(request.parameters.redirect_uri)}</a></p>`,
  };
}
