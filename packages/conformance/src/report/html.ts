import type { Exchange } from '../http/transcript.ts';
import { byLevel, countOf, type LevelResults, tally } from './levels.ts';
import { type Markup, markup } from './markup.ts';
import { page } from './page.ts';
import type { Report, Result } from './report.ts';

const STATUS_WORDS = { pass: 'Pass', fail: 'Fail', skip: 'Skipped' };

/** One page that loads nothing else. A request that several checks share is printed once. */
export function reportHtml({ ok, feedUrl, checkedAt, results }: Report, footer = markup``): string {
  const exchanges = [...new Set(results.flatMap(({ transcript }) => transcript))];
  const numbers = new Map(exchanges.map((exchange, index) => [exchange, index + 1]));
  const levels = byLevel(results);
  return page(
    'Open Membership conformance report',
    markup`<p><code>${feedUrl}</code><br><small>Checked against version 0.4 on ${checkedAt.toUTCString()}</small></p>
<p><strong class="${ok ? 'pass' : 'fail'}">${tally(results)}.</strong> A skipped check proves nothing.</p>
<table>
<thead><tr><th scope="col">Level</th><th scope="col">Passed</th><th scope="col">Failed</th><th scope="col">Skipped</th></tr></thead>
<tbody>${levels.map(summaryRow)}</tbody>
</table>
${levels.map(
  ({ level, heading, results: own }) => markup`<h2 id="level-${level}">${heading}</h2>
${own.map((result) => resultArticle(result, numbers))}`,
)}
<h2>Requests</h2>
<p>Secrets are shown as ***, and long bodies are cut.</p>
${exchanges.map((exchange, index) => exchangeDetails(exchange, index + 1))}
${footer}`,
  );
}

function summaryRow({ level, heading, results }: LevelResults): Markup {
  const failed = countOf(results, 'fail');
  return markup`<tr><th scope="row"><a href="#level-${level}">${heading}</a></th><td>${countOf(results, 'pass')}</td>
<td>${failed > 0 ? markup`<strong class="fail">${failed}</strong>` : 0}</td><td>${countOf(results, 'skip')}</td></tr>`;
}

function resultArticle(result: Result, numbers: Map<Exchange, number>): Markup {
  const { id, status, title, message, section, transcript } = result;
  const links = transcript.map((exchange) => {
    const number = numbers.get(exchange) ?? 0;
    return markup` <a href="#request-${number}">#${number}</a>`;
  });
  return markup`<article id="${id}">
<h3><span class="${status}">${STATUS_WORDS[status]}:</span> ${title}</h3>
<p>${message}</p>
<p><small><code>${id}</code> · ${section}${links.length > 0 ? markup` · Transcript:${links}` : ''}</small></p>
</article>
`;
}

/** The id is inside, since a browser opens a `details` to show what a link points at. */
function exchangeDetails({ request, response, failure }: Exchange, number: number): Markup {
  const spelled = ({ headers, body }: Pick<Exchange['request'], 'headers' | 'body'>): string =>
    [...headers.map(([name, value]) => `${name}: ${value}`), '', body].join('\n').trimEnd();
  return markup`<details>
<summary>#${number} ${request.method} ${request.url} → ${response?.status ?? 'no answer'}</summary>
<pre id="request-${number}">${request.method} ${request.url}\n${spelled(request)}</pre>
${response ? markup`<pre>${response.status}\n${spelled(response)}</pre>` : ''}
${failure ? markup`<p class="fail">It failed: ${failure}.</p>` : ''}
</details>
`;
}
