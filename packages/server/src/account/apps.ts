import { connectedApps, devicesOf, handleOfDevice } from '@open-membership/accounts';
import {
  CHALLENGING_TOKEN,
  describeDate,
  feedUrl,
  type Html,
  html,
  type SharingPolicy,
  tokenSegment,
} from '@open-membership/core';
import { isPortcastScope } from '@open-membership/credentials';
import type { Connection } from '@open-membership/store';
import { copyable, field, form } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import type { Browser } from '../sign-in/browser.ts';
import { accountPath } from './done.ts';
import { ACCOUNT_PATHS } from './paths.ts';

interface Row {
  name: string;
  note: string;
  path: string;
  id: string;
  button: string;
}

function list(services: Services, browser: Browser, rows: Row[]): Html | false {
  const items = rows.map(
    ({
      name,
      note,
      path,
      id,
      button,
    }) => html`<li class="row spread"><div><strong><bdi>${name}</bdi></strong><p class="small">${note}</p></div>
${form({ action: pathTo(services, path), browser, hidden: { id } }, html`<button class="secondary">${button}<span class="unseen"> ${name}</span></button>`)}</li>`,
  );
  return rows.length > 0 && html`<ul class="card rows">${items}</ul>`;
}

function nameOf({ kind, name }: Connection): string {
  if (kind === 'checkout') return 'The app in which you paid';
  return kind === 'password' ? `App password: ${name}` : (name ?? '');
}

function abilitiesOf({ scope }: Connection): string {
  const scopes = scope.split(' ');
  const syncs = scopes.some(isPortcastScope);
  const history = scopes.includes('portcast.history') ? ' with its detailed history' : '';
  return [
    // Under a pseudonym, an app reads with what the scope `account` gets it.
    (scopes.includes('feed') || !syncs) && 'read',
    scopes.includes('account') && 'manage your plan',
    syncs && `sync your listening${history}`,
  ]
    .filter(Boolean)
    .join(', and ');
}

export async function appsSection(services: Services, browser: Browser): Promise<Html | false> {
  const { locale } = services.billing.publication;
  const rows = (await connectedApps(services.store, browser.memberId)).map((connection) => ({
    name: nameOf(connection),
    note: `It can ${abilitiesOf(connection)}. Connected on ${describeDate(connection.createdAt, locale)}, and last used on ${describeDate(connection.usedAt, locale)}.`,
    path: ACCOUNT_PATHS.disconnect,
    id: connection.id,
    button: 'Disconnect',
  }));
  const newPassword =
    services.catalog.authMethods.includes('http-basic') &&
    html`<details><summary>Does your app ask for a user name and password?</summary>${form(
      { action: pathTo(services, ACCOUNT_PATHS.appPassword), browser, className: 'card stack' },
      html`${field({ label: 'Which app is it for?', name: 'name' })}<button>Make an app password</button>`,
    )}</details>`;
  return (
    (rows.length > 0 || newPassword) &&
    html`<section class="stack" id="apps"><h2>Connected apps</h2>${list(services, browser, rows)}${newPassword}</section>`
  );
}

const CONSEQUENCES: Record<SharingPolicy['enforcement'], string> = {
  advisory: 'Nothing happens to further ones, but the publisher can see their number.',
  soft: 'Further ones get your feed once an hour at most.',
  hard: 'Further ones are refused until you remove one.',
};

export async function devicesSection(services: Services, browser: Browser): Promise<Html | false> {
  const policy = services.catalog.sharingPolicy;
  if (!policy) return false;
  const { locale } = services.billing.publication;
  const rows = (await devicesOf(services.accounts, browser.memberId)).map((device) => ({
    name: device.name,
    note: `${device.isBeyondLimit ? 'Beyond the limit. ' : ''}Last seen on ${describeDate(device.lastSeen, locale)}.`,
    path: ACCOUNT_PATHS.removeDevice,
    id: handleOfDevice(device),
    button: 'Remove',
  }));
  return html`<section class="stack" id="devices"><h2>Devices</h2>
<p>Your membership is for up to ${policy.maxDevices} at a time. ${CONSEQUENCES[policy.enforcement]} One that is quiet for 30 days is forgotten.
If you do not know one of them, replace your feed address.</p>
${list(services, browser, rows)}</section>`;
}

export function appPasswordPage(services: Services, { member }: Browser, password: string): Page {
  const { catalog, feeds } = services.billing.publication;
  const line = (label: string, value: string): Html => html`<h2>${label}</h2>${copyable(value)}`;
  const addresses = feeds.map(({ name }, index) =>
    line(
      feeds.length > 1 ? `Feed "${name}"` : 'Feed',
      feedUrl(catalog.provider, tokenSegment(CHALLENGING_TOKEN), {
        name,
        extension: 'xml',
        isFirst: index === 0,
      }),
    ),
  );
  return {
    title: 'Your app password',
    body: html`<h1>Your app password</h1>
<p class="lead">Put these into your app now. We cannot show the password again, but you can always make another.</p>
<div class="card stack">${addresses}${line('User name', member.email ?? 'member')}${line('Password', password)}</div>
<p><a class="button secondary" href="${accountPath(services)}">Back to your account</a></p>`,
  };
}
