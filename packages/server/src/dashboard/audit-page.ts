import { html } from '@open-membership/core';
import type { AuditedChange, Position } from '@open-membership/store';
import type { Page } from '../pages/layout.ts';
import { framed, type Visit } from './frame.ts';
import { dateAndTime, memberLink, pager, table } from './parts.ts';
import { DASHBOARD_PATHS } from './paths.ts';

export function auditPage(
  visit: Visit,
  { changes, next }: { changes: AuditedChange[]; next?: Position },
  isFirst: boolean,
): Page {
  const { services } = visit;
  const rows = changes.map(({ at, actor, detail, memberId, email }) => [
    dateAndTime(services, at),
    actor,
    html`<span class="prose">${detail}</span>`,
    memberId !== null && memberLink(services, { id: memberId, email }),
  ]);
  return framed(visit, {
    section: 'audit',
    title: 'Audit log',
    body: html`<div class="stack">${table('Changes', ['When', 'Who', 'What', 'Member'], rows)}
${pager(services, { path: DASHBOARD_PATHS.audit, isFirst, next })}</div>`,
  });
}
