import { writeFileSync } from 'node:fs';
import { request as send } from 'node:http';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { emptyDatabase, runSql, temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { start } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';

/** `beforeAnswering` may hold an answer back. */
export function passOn(request, response, origin, beforeAnswering = () => {}) {
  const { method, headers, url } = request;
  const onward = send(origin + url, { method, headers, agent: false }, async (answer) => {
    await beforeAnswering();
    answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  });
  request.pipe(onward.on('error', () => response.destroy()));
}

/** Real `serve` processes, started at the same moment on an empty PostgreSQL. `url` deals requests out in turn. */
export async function startCluster(size, config, folder = temporaryFolder()) {
  const database = await emptyDatabase('postgres');
  const nodes = [];
  let turn = 0;
  const { url } = await startOrigin((request, response) =>
    passOn(request, response, nodes[turn++ % nodes.length].url),
  );
  let configs = 0;
  const startNode = async (changes = {}) => {
    const name = `node-${configs++}.yaml`;
    writeFileSync(join(folder, name), stringify({ url, title: 'Test', database, ...config, ...changes }));
    const env = { PGAPPNAME: name };
    return { name, ...(await start(['serve', '--config', join(folder, name), '--port', '0'], { env })) };
  };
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

/** The shortest time from one instant to the next. */
export const shortestPause = (instants) =>
  Math.min(...instants.slice(1).map((at, index) => at - instants[index]));
