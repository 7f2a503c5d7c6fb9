import { once } from 'node:events';
import { openStore } from '@open-membership/store';
import { emptyDatabase, recordingLog } from '@open-membership/store/testing';
import express from 'express';
import { onTestFinished } from 'vitest';
import { createPortcastApi, PORTCAST_SCOPES } from '../../index.ts';

export const GUID = '917393e3-1b1e-5cef-ace4-edaa54e1f810';
export const FEED = 'https://example.com/feed.xml?format=rss&lang=en';

export const day = (number) => `2026-05-${String(number).padStart(2, '0')}T12:00:00Z`;

export const subscription = (fields = {}) => ({
  subscriptionId: 'one',
  podcastGuid: GUID,
  feedUrl: FEED,
  title: 'Example',
  updatedAt: day(10),
  ...fields,
});

export const episode = (guid, fields = {}) => ({
  episodeStateId: `state-${guid}`,
  subscriptionRef: { podcastGuid: GUID },
  guid,
  status: 'completed',
  updatedAt: day(10),
  ...fields,
});

export const bookmark = (bookmarkId, fields = {}) => ({
  bookmarkId,
  episodeRef: { guid: 'a' },
  atSeconds: 5,
  createdAt: day(10),
  ...fields,
});

export async function listenOnLoopback(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** An app of a listener's. A body that is not bytes or text is sent as JSON. */
export function appAt(url, token) {
  const send = (method) => async (path, body, headers) => {
    const response = await fetch(`${url}/portcast/v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, ...headers },
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      text,
      ...(text && { body: JSON.parse(text) }),
    };
  };
  const get = send('GET');
  return {
    get: (path, headers) => get(path, undefined, headers),
    read: async (path) => (await get(path)).body,
    post: send('POST'),
    put: send('PUT'),
    delete: (path, headers) => send('DELETE')(path, undefined, headers),
  };
}

/** A token here spells out who has it: `listener/scope,scope/app`. */
function authenticate(request) {
  const [, listenerId, scopes, appId] =
    /^Bearer (\w+)\/([\w.,]*)\/(\w+)$/.exec(request.get('authorization')) ?? [];
  return listenerId
    ? { listenerId, scopes: scopes.split(','), appId }
    : { refusal: 'unauthorized', message: 'Sign in.' };
}

export async function startApi(engine, { database: existing, proxies = 'loopback', ...options } = {}) {
  const database = existing ?? (await emptyDatabase(engine));
  const log = recordingLog();
  const store = await openStore(database, log);
  onTestFinished(() => store.close());
  const host = express().set('trust proxy', proxies);
  const url = await listenOnLoopback(host);
  const api = createPortcastApi({ store, baseUrl: url, authenticate, log, ...options });
  host.use(api.router);
  const as = (listener, scopes = PORTCAST_SCOPES, appId = 'phone') =>
    appAt(url, `${listener}/${scopes}/${appId}`);
  return { url, database, store, log, api, as, app: as('ann') };
}
