import { currencyDecimals, describeMoney, type Html, html } from '@open-membership/core';
import { SPANS, type Span, type TrendPoint, type Troubles } from '@open-membership/roster';
import { tabs } from '../pages/controls.ts';
import { type Page, pathTo } from '../pages/layout.ts';
import type { Services } from '../services.ts';
import { barChart, type Chart } from './chart.ts';
import { framed, type Visit } from './frame.ts';
import { shortDate } from './parts.ts';
import { DASHBOARD_PATHS } from './paths.ts';

const SPAN_LABELS: Record<Span, string> = { year: '12 months', month: '30 days' };

export function overviewPage(visit: Visit, span: Span, points: TrendPoint[], troubles: Troubles): Page {
  const { services } = visit;
  const { locale } = services.billing.publication;
  const currencies = [...new Set(points.flatMap(({ revenue }) => Object.keys(revenue)))].sort();
  const { paying = 0, given = 0, free = 0, revenue = {} } = points.at(-1) ?? {};
  const figure = (value: string, label: string): Html =>
    html`<div class="card"><dt>${label}</dt><dd>${value}</dd></div>`;
  const spans = SPANS.map((each) => ({
    label: SPAN_LABELS[each],
    url: pathTo(services, DASHBOARD_PATHS.overview, { span: each }),
    isCurrent: each === span,
  }));
  return framed(visit, {
    section: 'overview',
    title: 'Overview',
    body: html`<div class="stack">${verdict(services, troubles)}
<dl class="figures">
${figure(paying.toLocaleString(locale), 'Paying members')}
${figure(given.toLocaleString(locale), 'Given or on trial')}
${free > 0 && figure(free.toLocaleString(locale), 'Free members')}
${currencies.map((currency) => figure(describeMoney({ amount: revenue[currency] ?? 0, currency }, locale), `${currency} a month`))}
</dl></div>
<section class="stack"><div class="row spread"><h2>Over time</h2>${tabs('Time span', spans)}</div>
<div class="charts">
${barChart(membersChart(services, span, points))}
${currencies.map((currency) => barChart(revenueChart(services, span, points, currency)))}
</div>
<p class="small">Revenue is what running subscriptions were last charged, spread over their months, with tax and before fees.
Members who have deleted their account are not counted.</p></section>`,
  });
}

function verdict(services: Services, { failureCount, flags, sources }: Troubles): Html {
  const count = failureCount + flags.length + sources.filter(({ failure }) => failure).length;
  const url = pathTo(services, DASHBOARD_PATHS.health);
  return count === 0
    ? html`<p class="notice">Nothing has failed: your sources, payments and mail are in order.</p>`
    : html`<p class="notice problem"><a href="${url}">${count === 1 ? 'One thing needs' : `${count} things need`} your attention.</a></p>`;
}

function membersChart(services: Services, span: Span, points: TrendPoint[]): Chart {
  const { locale } = services.billing.publication;
  const hasFree = points.some(({ free }) => free > 0);
  return {
    title: 'Members',
    series: ['Paying', 'Given or on trial', ...(hasFree ? ['Free'] : [])],
    bars: barsOf(services, span, points, ({ paying, given, free }) => [
      paying,
      given,
      ...(hasFree ? [free] : []),
    ]),
    format: (count) => count.toLocaleString(locale),
    formatTick: (count) => count.toLocaleString(locale, { notation: 'compact' }),
  };
}

function revenueChart(services: Services, span: Span, points: TrendPoint[], currency: string): Chart {
  const { locale } = services.billing.publication;
  return {
    title: `Recurring revenue in ${currency}`,
    series: ['A month'],
    bars: barsOf(services, span, points, ({ revenue }) => [revenue[currency] ?? 0]),
    format: (amount) => describeMoney({ amount, currency }, locale),
    formatTick: (amount) =>
      (amount / 10 ** currencyDecimals(currency)).toLocaleString(locale, { notation: 'compact' }),
  };
}

function barsOf(
  services: Services,
  span: Span,
  points: TrendPoint[],
  valuesOf: (point: TrendPoint) => number[],
): Chart['bars'] {
  const format = { month: 'short', day: span === 'month' ? 'numeric' : undefined, timeZone: 'UTC' } as const;
  return points.map((point) => ({
    label: new Date(point.at).toLocaleDateString(services.billing.publication.locale, format),
    fullLabel: shortDate(services, point.at),
    values: valuesOf(point),
  }));
}
