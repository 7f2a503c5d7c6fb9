import { type Errand, LINK_MINUTES } from '@open-membership/accounts';
import { html, PATHS, requiresPseudonyms, tierLabel } from '@open-membership/core';
import { emailField, form, problem } from '../pages/controls.ts';
import { message, type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from './browser.ts';

export function signInPage(services: Services, next?: string, email?: string, reason?: string): Page {
  const { outbox, host } = services.accounts;
  if (!outbox)
    return message(
      'Your account',
      host
        ? html`Sign in <a href="${host.url}">on the site</a>, and press the button for your private feed there.`
        : html`This publication sends no mail, so it has no sign-in. Please contact the publisher.`,
    );
  return {
    title: 'Sign in',
    body: html`<h1>Sign in</h1>
<p class="lead">${next !== undefined && 'To connect your app, sign in first. '}We will mail you a link${next !== undefined && ': open it on this device'}. You need no password.</p>
${problem(reason)}
${form(
  { action: pathTo(services, PATHS.signIn), hidden: { next }, className: 'card stack' },
  html`${emailField({ label: 'Email address', value: email })}<button>Mail me a link</button>`,
)}
<p>Not a member yet? <a href="${pathTo(services, PATHS.subscribe)}">Subscribe</a></p>`,
  };
}

export function joinPage(services: Services, tier: string, email?: string, reason?: string): Page {
  return {
    title: 'Join for free',
    body: html`<h1>Join for free</h1>
<p class="lead">We will mail you a link to ${requiresPseudonyms(services.catalog) ? 'confirm your address' : 'your private feed'}. You need no password and no card.</p>
${problem(reason)}
${form(
  { action: pathTo(services, PATHS.join), hidden: { tier }, className: 'card stack' },
  html`${emailField({ label: 'Email address', value: email })}<button>Join</button>`,
)}`,
  };
}

/** `isCertain` is false where a link goes only to members, since the page must not tell who is one. */
export function checkMailPage(email: string, isCertain: boolean): Page {
  const address = html`<strong>${email}</strong>`;
  return {
    title: 'Check your mail',
    body: html`<h1>Check your mail</h1>
<p>${isCertain ? html`A link is on its way to ${address}.` : html`If ${address} belongs to a member, a link is on its way there.`}
It works once, for ${LINK_MINUTES} minutes.</p>
<p class="small">Nothing there? Look in your spam folder${!isCertain && ', or try the address that you paid with'}.</p>`,
  };
}

export function linkPage(
  services: Services,
  token: string,
  errand: Errand,
  browser: Browser | undefined,
): Page {
  const { title, text, button } = wordsFor(services, errand);
  return {
    title,
    body: html`<h1>${title}</h1>
${form(
  { action: pathTo(services, PATHS.link), browser, hidden: { token }, className: 'card stack' },
  html`<p>${text}</p><button>${button}</button>`,
)}`,
  };
}

function wordsFor({ catalog }: Services, errand: Errand): { title: string; text: string; button: string } {
  switch (errand.kind) {
    case 'sign-in':
      return { title: 'Sign in', text: `You are signing in as ${errand.email}.`, button: 'Sign in' };
    case 'join':
      return {
        title: `Join: ${tierLabel(catalog, errand.tier)}`,
        text: `You are joining as ${errand.email}.`,
        button: 'Join',
      };
    case 'change-address':
      return {
        title: 'Change your address',
        text: `Your account is moving to ${errand.email}.`,
        button: 'Use this address',
      };
    case 'billing':
      return {
        title: 'Your billing',
        text: 'Your app has sent you here to manage your membership.',
        button: 'Continue',
      };
  }
}
