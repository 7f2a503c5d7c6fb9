import { type Html, html } from '@open-membership/core';
import { table } from './parts.ts';

const WIDTH = 400;
const HEIGHT = 200;
const PLOT = { top: 10, bottom: HEIGHT - 22 };
const CHARACTER_WIDTH = 7.5;
/** For the half of the last label that stands beyond its bar. */
const RIGHT_MARGIN = 18;
const MOST_AXIS_LABELS = 6;
/** Of a bar's room. */
const GAP = 0.25;

export interface Chart {
  title: string;
  /** Stacked from the bottom. */
  series: string[];
  bars: { label: string; fullLabel: string; values: number[] }[];
  format(value: number): string;
  /** A shorter form, for the axis. */
  formatTick(value: number): string;
}

/** Drawn on the server, with its figures in a table for whoever cannot see it. */
export function barChart(chart: Chart): Html {
  const { title, series, bars, format } = chart;
  const legend = series.map((name, index) => html`<li class="series-${index}">${name}</li>`);
  const rows = bars.map(({ fullLabel, values }) => [fullLabel, ...values.map(format)]).reverse();
  return html`<section class="card stack chart"><h3>${title}</h3>
${drawing(chart)}
${series.length > 1 && html`<ul class="legend row">${legend}</ul>`}
<details><summary>The figures</summary>${table(title, ['Day', ...series], rows)}</details>
</section>`;
}

function drawing({ title, bars, format, formatTick }: Chart): Html {
  const top = roundTop(Math.max(...bars.map(({ values }) => sum(values))));
  const ticks = [0, top / 2, top];
  const left = Math.max(...ticks.map((tick) => formatTick(tick).length)) * CHARACTER_WIDTH + 8;
  const room = (WIDTH - left - RIGHT_MARGIN) / bars.length;
  const yOf = (value: number): number => PLOT.bottom - (value / top) * (PLOT.bottom - PLOT.top);
  const labelEvery = Math.ceil(bars.length / MOST_AXIS_LABELS);

  const grid = ticks.map(
    (tick) => html`<line x1="${left}" x2="${WIDTH}" y1="${yOf(tick)}" y2="${yOf(tick)}"/>
<text x="${left - 6}" y="${yOf(tick) + 4}" text-anchor="end">${formatTick(tick)}</text>`,
  );
  const columns = bars.map(({ label, fullLabel, values }, index) => {
    const x = left + (index + GAP / 2) * room;
    const parts = values.map((value, part) => {
      const y = yOf(sum(values.slice(0, part + 1)));
      return html`<rect class="series-${part}" x="${x.toFixed(1)}" y="${y.toFixed(1)}" width="${(room * (1 - GAP)).toFixed(1)}" height="${(PLOT.bottom - yOf(value)).toFixed(1)}"/>`;
    });
    const hasLabel = (bars.length - 1 - index) % labelEvery === 0;
    return html`<g><title>${fullLabel}: ${format(sum(values))}</title>${parts}</g>
${hasLabel && html`<text x="${(left + (index + 0.5) * room).toFixed(1)}" y="${HEIGHT - 5}" text-anchor="middle">${label}</text>`}`;
  });
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}, as a bar chart">${grid}${columns}</svg>`;
}

/** The least number above `highest` that is round, and has a round half. */
function roundTop(highest: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(highest, 1)));
  const step = [1, 2, 3, 4, 6, 8].find((each) => each * power >= highest && (each * power) % 2 === 0);
  return (step ?? 10) * power;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
