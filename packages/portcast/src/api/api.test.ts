import { DAY } from '@open-membership/core';
import { ENGINES } from '@open-membership/store/testing';
import { describe, expect, test } from 'vitest';
import { passTime } from '../../../../test/support/clock.ts';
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

  test('passes on a late upload, keeps the newest, and adds up events', async () => {
    const { app, as } = await startApi(engine);
    const [play, pause] = ['play', 'pause'].map((type, index) => ({ type, at: day(index + 1) }));
    await app.post('episodes', { episodes: [episode('a', { events: [pause] })] });
    const { syncedAt } = await app.read('episodes');
    const late = episode('late', { updatedAt: '2001-01-01T00:00:00Z' });
    const stale = episode('a', {
      episodeStateId: 'x',
      status: 'unplayed',
      updatedAt: day(2),
      events: [play],
    });
    await app.post('episodes', { episodes: [late, stale] });
    expect((await app.read(`episodes?since=${syncedAt}`)).episodes).toEqual([
      episode('a', { events: [play, pause] }),
      late,
    ]);

    const modest = as('ann', ['portcast.read', 'portcast.write']);
    const newer = episode('a', { starred: true, updatedAt: day(11) });
    const { body } = await modest.post('episodes', {
      episodes: [{ ...newer, events: [{ type: 'yawn', at: day(3) }] }],
    });
    expect(body.warnings).toMatchObject([{ path: 'episodes[0].events' }]);
    for (const path of ['episodes', 'export']) {
      expect((await modest.read(path)).episodes).toEqual(expect.arrayContaining([newer, late]));
      expect((await app.read(path)).episodes).toContainEqual({ ...newer, events: [play, pause] });
    }
  });

  test('loses nothing that changes between pages', async () => {
    const { app } = await startApi(engine);
    await app.post('import', { bookmarks: [...'abcde'].map((id) => bookmark(id)) });
    const first = await app.read('bookmarks?limit=2');
    const edited = bookmark('a', { note: 'Edited', updatedAt: day(11) });
    await app.post('bookmarks', edited);
    await app.delete('bookmarks/b');
    for (const query of [`cursor=${first.nextCursor}`, `since=${first.syncedAt}`]) {
      const rest = await app.read(`bookmarks?${query}`);
      expect(rest.bookmarks).toEqual([bookmark('c'), bookmark('d'), bookmark('e'), edited]);
      expect(rest.deletions).toMatchObject([{ bookmarkId: 'b' }]);
      expect(rest.nextCursor).toBeUndefined();
    }
  });

  test('lists a deletion for 30 days, and keeps a stale copy out for good', async () => {
    const { app } = await startApi(engine);
    expect((await app.post('bookmarks', bookmark('a/b'))).status).toBe(201);
    const delta = `bookmarks?since=${(await app.read('bookmarks')).syncedAt}`;
    await app.delete('bookmarks/a%2Fb');
    passTime(29.9 * DAY);
    expect((await app.read(delta)).deletions).toMatchObject([{ bookmarkId: 'a/b' }]);
    passTime(0.2 * DAY);
    expect(await app.get(delta)).toMatchObject({
      status: 410,
      body: { error: { code: 'org.open-membership.start_afresh' } },
    });

    const { syncedAt, ...afresh } = await app.read('bookmarks');
    expect(afresh).toEqual({ bookmarks: [], deletions: [] });
    await app.post('import', { bookmarks: [bookmark('a/b')] });
    expect(await app.read(`bookmarks?since=${syncedAt}`)).toMatchObject({
      bookmarks: [],
      deletions: [{ bookmarkId: 'a/b' }],
    });
    expect((await app.post('bookmarks', bookmark('a/b'))).body.error.code).toBe('conflict');
    const edited = bookmark('a/b', { updatedAt: new Date(Date.now()).toISOString() });
    expect((await app.post('bookmarks', edited)).status).toBe(201);
  });

  test('answers 412, and writes nothing, where something is newer than If-Match', async () => {
    const { app } = await startApi(engine);
    await app.post('import', {
      subscriptions: [subscription()],
      episodes: [episode('a')],
      bookmarks: [bookmark('b')],
    });
    const updatedAt = day(11);
    const episodes = [episode('new'), episode('a', { updatedAt })];
    const before = { ...(await app.read('export')), generatedAt: expect.any(String) };
    const writes = [
      (headers) => app.post('episodes', { episodes }, headers),
      (headers) => app.put(BY_GUID, subscription({ title: 'Renamed' }), headers),
      (headers) => app.delete(BY_GUID, headers),
      (headers) => app.post('bookmarks', bookmark('b', { note: 'Noted' }), headers),
      (headers) => app.delete('bookmarks/b', headers),
    ];
    for (const write of writes)
      expect(await write({ 'if-match': day(9) })).toMatchObject({
        status: 412,
        body: { error: { code: 'precondition_failed' } },
      });
    expect((await app.post('bookmarks', bookmark('c'), { 'if-match': '*' })).status).toBe(412);
    expect(await app.read('export')).toEqual(before);
    for (const write of writes)
      expect((await write({ 'if-match': `W/"${day(10)}"` })).status).toBeLessThan(300);

    const queue = [{ position: 1, episodeRef: { guid: 'a' } }];
    for (const [path, body] of [
      ['queue', { queue }],
      ['preferences', { global: { playbackRate: 2 } }],
    ]) {
      const headers = { 'if-match': (await app.get(path)).headers.get('etag') };
      const rivals = await Promise.all([app.put(path, body, headers), app.put(path, body, headers)]);
      const [won, lost] = rivals.sort((a, b) => a.status - b.status);
      expect([won.status, lost.status]).toEqual([200, 412]);
      const read = await app.get(path);
      expect([read.body, read.headers.get('etag')]).toEqual([body, won.headers.get('etag')]);
    }
  });
});
