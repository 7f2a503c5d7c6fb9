import { request as send } from 'node:http';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { demoShop, STRIPE_PRICES } from '../../../packages/cli/src/demo/publication.ts';
import { startSandbox } from '../../../packages/sandbox/src/index.ts';
import { emptyDatabase, runSql, temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { start } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { POSTS, withoutMollie, writeFiles } from '../../support/shop.ts';

/** `beforeAnswering` may hold an answer back. */
function passOn(request, response, origin, beforeAnswering = () => {}) {
  const { method, headers, url } = request;
  const onward = send(origin + url, { method, headers, agent: false }, async (answer) => {
    await beforeAnswering();
    answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  });
  request.pipe(onward.on('error', () => response.destroy()));
}

/** Real `serve` processes, started at the same moment on an empty PostgreSQL. `url` deals requests out in turn. */
export async function startCluster(size, config, files = {}) {
  const folder = temporaryFolder();
  const database = await emptyDatabase('postgres');
  const nodes = [];
  let turn = 0;
  const { url } = await startOrigin((request, response) =>
    passOn(request, response, nodes[turn++ % nodes.length].url),
  );
  let configs = 0;
  const startNode = async (changes = {}) => {
    const name = `node-${configs++}.yaml`;
    writeFiles(folder, { [name]: stringify({ url, title: 'Test', database, ...config, ...changes }) });
    const env = { PGAPPNAME: name };
    return { name, ...(await start(['serve', '--config', join(folder, name), '--port', '0'], { env })) };
  };
  writeFiles(folder, files);
  nodes.push(...(await Promise.all(Array.from({ length: size }, () => startNode()))));
  return {
    url,
    folder,
    nodes,
    startNode,
    sql: (statement) => runSql(database, statement),
    /** One of the publication's URLs, at each node. */
    atEach: (link) => nodes.map((node) => link.replace(url, node.url)),
    async holderOf(lock) {
      const [holder] = await runSql(
        database,
        `select application_name from pg_locks join pg_stat_activity using (pid)
        where locktype = 'advisory' and datname = current_database()
          and (classid::bigint << 32) | objid::bigint = hashtextextended('${lock}', 0)`,
      );
      return nodes.find(({ name }) => name === holder.application_name);
    },
    kill: (node) => nodes.splice(nodes.indexOf(node), 1)[0].stop('SIGKILL'),
  };
}

/** A cluster that sells through the sandbox's Stripe. `stripe` has the calls to it, and a `hold` for their answers. */
export async function startSellingCluster(size, { reconcile_every = '1 day', ...config } = {}) {
  const sandbox = await startSandbox({ stripe: { prices: STRIPE_PRICES } });
  onTestFinished(() => sandbox.close());
  const stripe = { calls: [], hold: undefined };
  const relay = await startOrigin((request, response) => {
    const call = { path: request.url.split('?')[0], at: Date.now() };
    stripe.calls.push(call);
    passOn(request, response, new URL(sandbox.stripe.apiUrl).origin, () => stripe.hold?.(call));
  });
  const demo = demoShop(sandbox);
  const { payments, offers } = withoutMollie(demo);
  const api_url = sandbox.stripe.apiUrl.replace(new URL(sandbox.stripe.apiUrl).origin, relay.url);
  const selling = { ...demo, offers, payments: { stripe: { ...payments.stripe, api_url }, reconcile_every } };
  const source = { type: 'static', dir: './posts', refresh: '1 second' };
  const cluster = await startCluster(size, { ...selling, source, ...config }, POSTS);
  sandbox.sendWebhooksTo('stripe', `${cluster.url}/api/om/webhook`);
  return { ...cluster, stripe, mail: async () => (await fetch(`${sandbox.url}/mail`)).json() };
}

/** The shortest time from one instant to the next. */
export const shortestPause = (instants) =>
  Math.min(...instants.slice(1).map((at, index) => at - instants[index]));
