import { once } from 'node:events';
import { Agent, createServer, request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

// All that reaches the server or leaves it for a provider passes here, where the killer can count it.

const agent = new Agent({ keepAlive: true });

/** The server's public address. A request waits while nothing listens, and is cut off by a kill. */
export async function startFrontDoor(server, killer) {
  const door = { crashes: [], unacknowledged: 0 };
  const pass = async (message, response) => {
    const reply = await exchange(killer, await server.port(), message, response);
    if (reply?.status === 500) door.crashes.push(`${message.line}: ${reply.body}`);
    return reply;
  };
  door.url = await serve(async (message, response) => {
    if (!message.path.startsWith('/api/om/webhook')) return pass(message, response);
    // Providers send a webhook until it is acknowledged. The sandbox does not, so it is done for it.
    door.unacknowledged++;
    while (!(await pass(message, response)));
    door.unacknowledged--;
  });
  return door;
}

/** The providers' address, as the server knows it. */
export function startWayToProviders(sandbox, killer) {
  const { port } = new URL(sandbox.url);
  const delayed = new Map();
  return serve(async (message, response) => {
    // A dead server's last write lands at the worst time: after the next has looked, and is about to repeat it.
    const late = delayed.get(message.line);
    delayed.delete(message.line);
    if (late) await send(port, late);
    await exchange(killer, port, message, response, () => {
      if (message.method !== 'GET') delayed.set(message.line, message);
    });
  });
}

/** Gives the reply if it was delivered. */
async function exchange(killer, port, message, response, onNeverSent = () => {}) {
  killer.requestsUnderWay++;
  try {
    if (killer.step(`sent ${message.line}`)) return onNeverSent();
    const reply = await send(port, message).catch(() => undefined);
    if (!reply || killer.step(`answered ${message.line}`)) return undefined;
    response.writeHead(reply.status, reply.headers).end(reply.body);
    killer.step(`delivered ${message.line}`);
    return reply;
  } finally {
    killer.requestsUnderWay--;
  }
}

async function send(port, { method, path, headers, body }) {
  const request = httpRequest({ host: '127.0.0.1', port, method, path, headers, agent });
  // A kill can also end it after its response has begun, which reading that reports.
  request.on('error', () => {}).end(body);
  const [reply] = await once(request, 'response');
  return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
}

/** Hangs up on whatever `handle` leaves unanswered. */
async function serve(handle) {
  const server = createServer({ keepAliveTimeout: 60_000 }, async (request, response) => {
    const { method, url: path, headers } = request;
    const body = await buffer(request).catch(() => undefined);
    if (body)
      await handle({ method, path, headers, body, line: `${method} ${path.split('?')[0]}` }, response);
    if (!response.writableEnded) response.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
