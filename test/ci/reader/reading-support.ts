import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { openReader } from '../../../packages/reader/src/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { controlsOf } from '../../support/client.ts';
import { startOrigin } from '../../support/origin.ts';

export const OM = 'http://purl.org/rss/modules/membership/';

export function newReader(options = {}) {
  const warnings = [];
  const file = options.file ?? join(temporaryFolder(), 'reader.json');
  return {
    reader: openReader({ file, warn: (message) => warnings.push(message), ...options }),
    warnings,
    file,
  };
}

export async function subscribe(reader, feed, offer, options) {
  const checkout = await (await reader.order(feed, offer, options)).accept();
  await controlsOf(checkout.url).play('pay', { email: 'reader@example.com' });
  return { ...checkout, ...controlsOf(checkout.url), ...(await reader.collect(checkout.id)) };
}

/** Another publisher. `routesFor(url)` maps a path to XML, to JSON, or to a handler, and may be changed later. */
export async function mockPublisher(routesFor) {
  const routes = {};
  const origin = await startOrigin(async (request, response) => {
    request.body = await text(request);
    const route = routes[request.url.split('?')[0]];
    const answer = typeof route === 'function' ? route(request, response) : route;
    if (route === undefined) response.writeHead(404).end();
    else if (typeof answer === 'string') response.setHeader('content-type', 'application/xml').end(answer);
    else if (answer?.constructor === Object)
      response.setHeader('content-type', 'application/json').end(JSON.stringify(answer));
  });
  return { ...origin, routes: Object.assign(routes, routesFor(origin.url)) };
}

/** RSS with the prefix `m`. */
export const theirFeed = (url, items, channel = '<m:authMethod>url-token</m:authMethod>') =>
  `<rss version="2.0" xmlns:m="${OM}" xmlns:content="http://purl.org/rss/1.0/modules/content/"><channel>
<title>Theirs</title><m:provider>${url}</m:provider><m:signup>${url}/join</m:signup>${channel}${items}</channel></rss>`;

export const theirItem = (title, more) => `<item><title>${title}</title><guid>${title}</guid>${more}</item>`;
