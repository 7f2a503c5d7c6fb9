import { type Html, html } from '@open-membership/core';
import type { Failure, SourceState, Troubles } from '@open-membership/roster';
import { form } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import { framed, type Visit } from './frame.ts';
import { dateAndTime } from './parts.ts';
import { DASHBOARD_PATHS, memberPath } from './paths.ts';

const MOST_LINES = 50;

export function healthPage(visit: Visit, { sources, failures, failureCount, flags }: Troubles): Page {
  const { services } = visit;
  const flagged = flags.map(
    ({ memberId, message }) =>
      html`<li>${message} <a href="${pathTo(services, memberPath(memberId))}">See the member</a></li>`,
  );
  const warnings = services.library.edition.warnings.map((warning) => html`<li>${warning}</li>`);
  return framed(visit, {
    section: 'health',
    title: 'Health',
    body: html`<section class="stack"><h2>Sources</h2>${rows(sources.map((source) => sourceRow(visit, source)))}</section>
<section class="stack"><div class="row spread"><h2>Failed webhooks, mail and other work</h2>
${failureCount > 1 && button(visit, DASHBOARD_PATHS.retry, `Retry all ${failureCount}`)}</div>
${
  failureCount === 0
    ? html`<p>Nothing has failed.</p>`
    : rows(
        failures.map((failure) => failureRow(visit, failure)),
        failureCount,
      )
}
</section>
${flagged.length > 0 && html`<section class="stack"><h2>Memberships to look at</h2>${rows(flagged)}</section>`}
${warnings.length > 0 && html`<section class="stack"><h2>Warnings about your content</h2>${rows(warnings)}</section>`}`,
  });
}

function rows(all: Html[], total = all.length): Html {
  const more = total - MOST_LINES;
  return html`<ul class="card rows">${all.slice(0, MOST_LINES)}${more > 0 && html`<li class="small">And ${more} more.</li>`}</ul>`;
}

function sourceRow({ services }: Visit, { id, changedAt, failure }: SourceState): Html {
  const items = [...services.library.edition.entries.values()].filter(
    ({ sourceId }) => sourceId === id,
  ).length;
  return html`<li class="stack"><div class="row spread"><h3>${id}</h3>
<span class="badge${failure && ' problem'}">${failure ? 'Failing' : 'Fine'}</span></div>
${failure && html`<p>It has not been readable since ${dateAndTime(services, failure.since)}, so its last good content is served. ${failure.error}</p>`}
<p class="small">${items} ${items === 1 ? 'item' : 'items'}.${changedAt !== undefined && ` Last taken in on ${dateAndTime(services, changedAt)}.`}</p></li>`;
}

function failureRow(visit: Visit, { id, what, error, attempts, nextAttempt, isLetter }: Failure): Html {
  const next =
    nextAttempt === undefined
      ? 'It is not tried again unless you say so.'
      : `The next try is at ${dateAndTime(visit.services, nextAttempt)}.`;
  return html`<li class="stack"><h3>${what}</h3><p>${error}</p>
<p class="small">It has failed ${attempts === 1 ? 'once' : `${attempts} times`}. ${next}</p>
<div class="row">${button(visit, DASHBOARD_PATHS.retry, 'Retry now', id)}${isLetter && button(visit, DASHBOARD_PATHS.discard, 'Give up', id)}</div></li>`;
}

function button(visit: Visit, path: string, label: string, id?: string): Html {
  return form(
    { action: pathTo(visit.services, path), browser: visit, hidden: { id } },
    html`<button class="secondary slim">${label}</button>`,
  );
}
