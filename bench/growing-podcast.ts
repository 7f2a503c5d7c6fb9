import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { EPISODES, podcastFeed } from './podcast.ts';

const MOST_NEW_EPISODES = 120;

/** A podcast's host. It answers 304 until another episode comes out, so that polling it costs next to nothing. */
export class GrowingPodcast {
  episodes = EPISODES;
  /** The channel, and then each episode, newest first. */
  readonly #parts = podcastFeed(EPISODES + MOST_NEW_EPISODES).split(/(?=<item>)/);
  readonly #server = createServer((request, response) => {
    const etag = `"${this.episodes}"`;
    if (request.headers['if-none-match'] === etag) response.writeHead(304).end();
    else response.setHeader('ETag', etag).end(this.#parts[0] + this.#parts.slice(-this.episodes).join(''));
  });

  /** Gives the feed's URL. */
  async listen(): Promise<string> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening');
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/podcast.xml`;
  }

  close(): void {
    this.#server.close();
  }
}
