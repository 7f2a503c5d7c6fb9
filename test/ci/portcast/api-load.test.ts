import { expect, onTestFinished, test, vi } from 'vitest';
import { MINUTE } from '../../../packages/core/src/index.ts';
import { MEGABYTE } from '../../../packages/portcast/src/api/settings.ts';
import { episode, startApi, subscription } from '../../../packages/portcast/src/api/testing/server.ts';
import { deviceOf } from '../../../packages/portcast/src/sync/testing/device.ts';

test('a body of countless tiny values is refused, also in extensions, but not a text that looks like one', async () => {
  const { app } = await startApi('sqlite', { limits: { uploadBytes: MEGABYTE } });
  const tiny = Array(70_000).fill({});
  expect(await app.post('import', { extensions: { 'com.example': tiny } })).toMatchObject({
    status: 413,
    body: { error: { message: 'The body holds over 65536 JSON values.' } },
  });
  const text = `"\\${JSON.stringify(tiny)}`;
  expect((await app.post('import', { extensions: { 'com.example': text } })).status).toBe(200);
});

test('a listener who has used up their time waits for the next minute, and no other does', async () => {
  const { app, as } = await startApi('sqlite', { limits: { workPerMinute: Number.MIN_VALUE } });
  const answers = await Promise.all([app.get('export'), app.get('export')]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 429]);
  expect(Number((await app.put('queue', { queue: [] })).headers.get('retry-after'))).toBeGreaterThan(0);
  expect((await as('bob').get('export')).status).toBe(200);
  vi.setSystemTime(Date.now() + MINUTE);
  onTestFinished(() => vi.useRealTimers());
  expect((await app.get('export')).status).toBe(200);
});

test('a sync sends fewer episodes at once where the server finds them too many', async () => {
  const { url, app } = await startApi('sqlite', { limits: { uploadBytes: 1000 } });
  const episodes = Array.from({ length: 12 }, (_, index) => episode(`${index}`));
  await deviceOf(url, { has: { subscriptions: [subscription()], episodes } }).sync();
  expect((await app.read('episodes')).episodes).toHaveLength(12);
});
