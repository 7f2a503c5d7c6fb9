import { join } from 'node:path';
import { accessTo, adopt } from '../../../packages/reader/src/access/index.ts';
import { feedIn, loadPublisher } from '../../../packages/reader/src/publisher/index.ts';
import { stateFileAt } from '../../../packages/reader/src/state/state-file.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { buy } from '../../support/client.ts';

/** A reader's context on a state file of its own. It keeps its warnings and requests, and reaches loopback alone. */
export function readerContext(path = join(temporaryFolder(), 'reader.json')) {
  const warnings = [];
  const requests = [];
  return {
    path,
    warnings,
    requests,
    file: stateFileAt(path),
    now: () => Date.now(),
    warn: (message) => warnings.push(message),
    async fetch(url, init = {}) {
      if (new URL(url).hostname !== '127.0.0.1') throw new Error('A test reaches nothing but loopback.');
      requests.push({ url: String(url), headers: init.headers ?? {}, body: String(init.body ?? '') });
      return fetch(url, init);
    },
  };
}

export const feedOf = ({ url }) => ({ url: `${url}/feed/om/`, provider: url });

/** Buys over HTTP, and hands the grant to the reader. */
export async function joinShop(context, shop, { method, email = 'reader@example.com', ...order } = {}) {
  const sale = await buy(shop.url, order, { email });
  const publisher = await loadPublisher(context, feedOf(shop).url);
  return { sale, adopted: await adopt(context, publisher, sale, { method }) };
}

/** Whether the reader gets a post of `openShop` in full. */
export async function readsInFull(context, shop, title = 'Paid') {
  const access = await accessTo(context, feedOf(shop));
  return JSON.stringify(await feedIn(await access.request(access.feedUrl))).includes(`${title} words.`);
}
