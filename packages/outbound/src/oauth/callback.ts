import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

const PATH = '/callback';

export class SignInAbandoned extends Error {
  override readonly name = 'SignInAbandoned';
  override readonly message = 'Signing in was not finished.';
}

export interface Callback {
  redirectUri: string;
  /** The URL with which the browser came back. */
  arrival: Promise<URL>;
  close(): void;
}

/** RFC 8252 §7.3. A request without the right `state` is turned away, and the wait goes on. */
export async function listenForCallback(state: string, signal: AbortSignal): Promise<Callback> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const redirectUri = `http://127.0.0.1:${(server.address() as AddressInfo).port}${PATH}`;
  const arrival = new Promise<URL>((resolve, reject) => {
    const giveUp = (): void => reject(new SignInAbandoned());
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    server.on('request', (request, response) => {
      const url = URL.parse(request.url ?? '', redirectUri);
      const headers = { 'content-type': 'text/plain; charset=utf-8', connection: 'close' };
      if (url?.pathname !== PATH || url.searchParams.get('state') !== state) {
        response.writeHead(404, headers).end('This is not the sign-in that your app waits for.');
        return;
      }
      response
        .writeHead(200, headers)
        .end('You can close this page, and go back to your app.', () => resolve(url));
    });
  });
  // It may be given up before anyone waits for it.
  arrival.catch(() => {});
  return { redirectUri, arrival, close: () => server.close().closeAllConnections() };
}
