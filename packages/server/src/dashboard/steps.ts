import {
  type Html,
  html,
  isFreeTier,
  issuesPseudonyms,
  requiresPseudonyms,
  tierLabel,
} from '@open-membership/core';
import { billingWarningFor, type Held } from '@open-membership/roster';
import type { Member } from '@open-membership/store';
import { emailField, field, form, options, problem } from '../pages/controls.ts';
import { typed } from '../pages/forms.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import { framed, type Visit } from './frame.ts';
import { addressOf } from './parts.ts';
import { DASHBOARD_PATHS, memberPath } from './paths.ts';

// Pages that ask before they change something, each with a way back that changes nothing.

interface Step {
  title: string;
  path: string;
  member?: Member;
  hidden?: Record<string, string>;
  content: Html;
  button: Html;
  reason?: string;
}

function stepPage(visit: Visit, { title, path, member, hidden, content, button, reason }: Step): Page {
  const { services } = visit;
  const back = pathTo(services, member ? memberPath(member.id) : DASHBOARD_PATHS.members);
  return framed(visit, {
    section: 'members',
    title,
    isNarrow: true,
    body: html`${member && html`<p class="lead">${addressOf(member)}</p>`}${problem(reason)}
${form(
  { action: pathTo(services, path), browser: visit, hidden, className: 'card stack' },
  html`${content}${button}<a class="button secondary" href="${back}">Back</a>`,
)}`,
  });
}

/** Without a member it asks for an address. `fields` are those of an attempt that failed. */
export function grantStep(visit: Visit, member: Member | undefined, fields?: unknown, reason?: string): Page {
  const { catalog, roster } = visit.services;
  const tiers = catalog.tiers
    .toSorted((a, b) => Number(isFreeTier(a)) - Number(isFreeTier(b)))
    .map(({ id, label }) => ({ value: id, label }));
  const isWelcomed = fields === undefined || typed(fields, 'welcome') !== undefined;
  return stepPage(visit, {
    title: member ? 'Give a tier' : 'Add a member',
    path: member ? memberPath(member.id, 'grant') : DASHBOARD_PATHS.grant,
    member,
    reason,
    content: html`${!member && emailField({ label: 'Email address', value: typed(fields, 'email'), isAnothers: true })}
${!member && field({ label: 'Name', name: 'name', hint: 'Optional, to find them by.', value: typed(fields, 'name') })}
<fieldset><legend>Tier</legend>${options('tier', tiers, typed(fields, 'tier'))}</fieldset>
${field({ label: 'Last day', name: 'until', type: 'date', hint: 'Leave it empty for no end.', value: typed(fields, 'until') })}
${roster.outbox && html`<label class="option"><input type="checkbox" name="welcome" value="yes"${isWelcomed && html` checked`}><span>Mail them a welcome${!requiresPseudonyms(catalog) && ' with their feed'}</span></label>`}`,
    button: html`<button>Give it</button>`,
  });
}

export function revokeStep(visit: Visit, member: Member, { membership, summary }: Held): Page {
  const billing =
    billingWarningFor(membership) ??
    (summary.canCancel && 'Their subscription is stopped. To refund them, go to your payment provider.');
  return stepPage(visit, {
    title: `Revoke ${tierLabel(visit.services.catalog, summary.tier ?? 'it')}`,
    path: memberPath(member.id, 'revoke'),
    member,
    hidden: { membership: membership.id },
    content: html`<p>Their access through this membership ends at once, also to earlier items. This cannot be undone, though you can give them a tier again.</p>
${issuesPseudonyms(visit.services.billing.publication) && html`<p>A pseudonym of theirs reads on for up to an hour.</p>`}
${billing && html`<p>${billing}</p>`}`,
    button: html`<button class="danger">Revoke</button>`,
  });
}

export function replaceStep(visit: Visit, member: Member): Page {
  const path = memberPath(member.id, 'replace');
  if (requiresPseudonyms(visit.services.catalog))
    return stepPage(visit, {
      title: 'Sign out their apps',
      path,
      member,
      content: html`<p>Do this if somebody else uses their account. Their apps stop reading within an hour, until they sign in again. They keep their membership.</p>`,
      button: html`<button class="danger">Sign them out</button>`,
    });
  return stepPage(visit, {
    title: 'Replace their feed URL',
    path,
    member,
    content: html`<p>Do this if their URL has been passed around. It stops at once, their apps are signed out, and they keep their membership. We mail them the new one.</p>`,
    button: html`<button class="danger">Replace it</button>`,
  });
}
