import { type Html, html } from '@open-membership/core';
import { DASHBOARD_STYLES } from '../assets.ts';
import { form, notice, tabs } from '../pages/controls.ts';
import { inlineStyles, logo, type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { DASHBOARD_PATHS } from './paths.ts';

/** What a page can report. A URL holds only the key, so no link can put words on the dashboard. */
const REPORTS = {
  granted: 'The membership is theirs.',
  revoked: 'Access has ended, and any billing is being stopped. Nothing was refunded.',
  resent: 'Their feed is on its way to them.',
  replaced: 'The old feed URL has stopped, and the new one is on its way to them.',
  'replaced-unsent': 'The old feed URL has stopped. We cannot mail the new one: "members show" prints it.',
  reminded: 'A mail on how to read is on its way to them.',
  'signed-out': 'Their apps are signed out.',
  retried: 'It is being tried again. Reload in a moment to see how that went.',
  discarded: 'That letter will not be sent.',
};

export type Done = keyof typeof REPORTS;

/** A signed-in owner's request. */
export interface Visit {
  services: Services;
  owner: string;
  formToken: string;
  /** What the request before it did. */
  done?: string;
}

const SECTIONS = { overview: 'Overview', members: 'Members', health: 'Health', audit: 'Audit log' } as const;
const STYLES = inlineStyles(DASHBOARD_STYLES);

export interface DashboardPage {
  section: keyof typeof SECTIONS;
  title: string;
  /** Beside the title. */
  aside?: Html | false;
  body: Html;
  isNarrow?: boolean;
}

export function framed(visit: Visit, { section, title, aside, body, isNarrow }: DashboardPage): Page {
  const { services, done = '' } = visit;
  const sections = Object.entries(SECTIONS).map(([name, label]) => ({
    label,
    url: pathTo(services, DASHBOARD_PATHS[name as keyof typeof SECTIONS]),
    isCurrent: name === section,
  }));
  const header = html`<header class="bar dashboard">
<a class="brand" href="${pathTo(services, DASHBOARD_PATHS.overview)}">${logo(services)}${services.billing.publication.name}</a>
${tabs('Dashboard', sections)}
${form({ action: pathTo(services, DASHBOARD_PATHS.signOut), browser: visit }, html`<button class="secondary slim">Sign out</button>`)}
</header>`;
  return {
    title,
    isWide: !isNarrow,
    frame: { header, styles: STYLES },
    body: html`<div class="stack"><div class="row spread"><h1>${title}</h1>${aside}</div>
${notice(Object.hasOwn(REPORTS, done) ? REPORTS[done as Done] : undefined)}</div>
${body}`,
  };
}
