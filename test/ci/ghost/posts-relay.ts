import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Relay {
  url: string;
  /** How many it has passed on. */
  requests(): number;
  close(): void;
}

/** A reverse proxy on loopback, before a server that is there too. */
export async function startRelay(origin: string): Promise<Relay> {
  let requests = 0;
  const server = createServer((incoming, response) => {
    requests++;
    const { method, headers, url: path } = incoming;
    const outgoing = request(origin, { method, headers, path }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers)),
    );
    incoming.pipe(outgoing.on('error', () => response.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests: () => requests,
    close: () => {
      server.close();
      server.closeAllConnections();
    },
  };
}
