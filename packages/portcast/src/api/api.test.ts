import { ENGINES } from '@open-membership/store/testing';
import { describe, expect, test } from 'vitest';
import { readPortcast } from '../index.ts';
import { bookmark, day, episode, FEED, GUID, startApi, subscription } from './testing/server.ts';

const BY_URL = `subscriptions/${encodeURIComponent(FEED)}`;
const BY_GUID = `subscriptions/${GUID}`;

describe.each(ENGINES)('the sync API on %s', (engine) => {
  test('exports what was imported, unknown fields included, and to nobody else', async () => {
    const { app, as } = await startApi(engine);
    const parts = {
      owner: { displayName: 'Łucja \0 \ud800' },
      subscriptions: [subscription({ colour: 'red', extensions: { 'com.example.a': [1] } })],
      episodes: [episode('a', { mood: 'calm', events: [{ type: 'yawn', at: day(9) }] })],
      queue: [{ position: 1, episodeRef: { guid: 'a' }, pinned: true }],
      bookmarks: [bookmark('b', { colour: 'blue' })],
      preferences: { global: { playbackRate: 1.2, theme: 'dark' } },
      extensions: { 'com.example.b': { deep: null } },
      novelty: 1,
    };
    const changed = { subscriptions: 1, episodes: 1, bookmarks: 1 };
    expect((await app.post('import', parts)).body).toEqual({ changed, warnings: [] });
    const exported = await app.get('export');
    expect(exported.headers.get('content-type')).toBe('application/vnd.portcast+json');
    expect(exported.body.novelty).toBeUndefined();
    expect(readPortcast(exported.text)).toMatchObject(parts);

    const { syncedAt } = await app.read('episodes');
    await app.post('import', exported.text);
    expect(await app.read(`episodes?since=${syncedAt}`)).toEqual({ episodes: [], deletions: [], syncedAt });

    const other = as('bob');
    const nothing = { subscriptions: [], episodes: [], queue: [], bookmarks: [], preferences: {} };
    expect(await other.read('export')).toEqual({
      ...nothing,
      portcast: '0.2.0',
      generatedAt: expect.any(String),
      generator: { name: 'open-membership' },
    });
    for (const kind of ['subscriptions', 'episodes', 'bookmarks'])
      expect((await other.read(kind))[kind]).toEqual([]);
    expect((await other.get(BY_GUID)).status).toBe(404);
    expect((await other.delete(BY_GUID)).status).toBe(404);
    expect((await other.delete('bookmarks/b')).status).toBe(404);
    await other.post('import', {
      subscriptions: [subscription({ title: 'His', updatedAt: day(20) })],
      queue: [],
    });
    await other.delete('data');
    expect(readPortcast((await app.get('export')).text)).toMatchObject(parts);
  });

  test('finds a show by either form of its ref, and unsubscribes without losing history', async () => {
    const { app } = await startApi(engine);
    expect((await app.put(BY_URL, subscription())).status).toBe(201);
    for (const path of [BY_URL, BY_GUID, `subscriptions/${GUID.toUpperCase()}`])
      expect(await app.read(path)).toEqual(subscription());
    expect((await app.put('subscriptions/other', subscription())).status).toBe(400);
    const stale = await app.put(
      BY_GUID,
      subscription({ podcastGuid: undefined, title: 'Old', updatedAt: day(1) }),
    );
    expect(stale).toMatchObject({ status: 200, body: subscription() });

    await app.post('episodes', { episodes: [episode('a')] });
    const { syncedAt } = await app.read('subscriptions');
    expect((await app.delete(BY_URL)).status).toBe(204);
    await app.put(BY_GUID, subscription());
    const { subscriptions, deletions } = await app.read(`subscriptions?since=${syncedAt}`);
    expect(deletions).toEqual([
      { podcastGuid: GUID, feedUrl: FEED, deletedAt: subscriptions[0].unsubscribedAt },
    ]);
    expect((await app.read('export')).episodes).toEqual([episode('a')]);
  });

  test('keeps episodes of unknown shows, and joins them once a subscription links their names', async () => {
    const { app } = await startApi(engine);
    const byUrl = episode('a', {
      episodeStateId: 'x',
      subscriptionRef: { feedUrl: FEED },
      updatedAt: day(11),
    });
    await app.post('episodes', { episodes: [episode('a'), byUrl] });
    expect((await app.read('subscriptions')).subscriptions).toEqual([]);
    expect(readPortcast((await app.get('export')).text).episodes).toHaveLength(2);

    await app.put(BY_GUID, subscription());
    expect(await app.read('export')).toMatchObject({ subscriptions: [subscription()], episodes: [byUrl] });

    const feedUrl = 'https://example.org/moved';
    const { syncedAt } = await app.read('episodes');
    await app.put(BY_GUID, subscription({ feedUrl, updatedAt: day(12) }));
    expect((await app.read(`episodes?since=${syncedAt}`)).episodes).toEqual([
      { ...byUrl, subscriptionRef: { podcastGuid: GUID, feedUrl } },
    ]);
  });
});
