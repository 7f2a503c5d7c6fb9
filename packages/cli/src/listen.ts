import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, SECOND } from '@open-membership/core';

/** How long requests may take to finish at shutdown. A download is cut off, and its app resumes it. */
const DRAIN_TIME = 3 * SECOND;

export interface Listening {
  port: number;
  close(): Promise<void>;
}

/** `setting` is where the user can choose another port. */
export async function listen(
  host: string,
  port: number,
  listener: RequestListener,
  setting = '--port',
): Promise<Listening> {
  // Longer than reverse proxies keep an idle connection, or they would send on one that we are closing.
  const server = createServer({ keepAliveTimeout: 65 * SECOND }, listener).listen(port, host);
  try {
    await once(server, 'listening');
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const reason = isTaken
      ? `another program is using that port. Choose another with ${setting}.`
      : messageOf(cause);
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}`, { cause });
  }
  return {
    port: (server.address() as AddressInfo).port,
    close: async () => {
      const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_TIME);
      // A connection whose request ends now would be kept alive, and could bring new ones until it is cut off.
      const sweep = setInterval(() => server.closeIdleConnections(), 20);
      await new Promise((closed) => server.close(closed));
      clearInterval(sweep);
      clearTimeout(deadline);
    },
  };
}
