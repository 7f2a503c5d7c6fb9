import { canonicalJson } from '@open-membership/core';
import { PORTCAST_SCOPES, readPortcast, syncPortcast, writePortcast } from '../../index.ts';
import { documentOf } from '../../testing/documents.ts';

/** An app that keeps its document and its memory as text between two syncs. */
export function deviceOf(server, { listener = 'ann', has = {}, ...options } = {}) {
  let memory = null;
  const device = {
    document: documentOf({ subscriptions: [], ...has }),
    async sync(more = {}) {
      const token = `${listener}/${PORTCAST_SCOPES}/phone`;
      const result = await syncPortcast({
        server,
        token,
        document: device.document,
        memory,
        ...options,
        ...more,
      });
      device.document = readPortcast(writePortcast(result.document));
      memory = JSON.parse(JSON.stringify(result.memory));
      return result;
    },
  };
  return device;
}

/** What is synced, in one order. */
export function libraryOf({ subscriptions, episodes, bookmarks = [], queue = [], preferences = {} }) {
  const sorted = (list) =>
    list
      .map(canonicalJson)
      .sort()
      .map((text) => JSON.parse(text));
  return {
    subscriptions: sorted(subscriptions),
    episodes: sorted(episodes),
    bookmarks: sorted(bookmarks),
    queue,
    preferences,
  };
}
