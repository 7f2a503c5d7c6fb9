import { readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { HOUR } from '../../../packages/core/src/index.ts';
import { eventually } from '../../support/client.ts';
import { passTime } from '../../support/clock.ts';
import { launch, run } from '../../support/command.ts';
import { leaveBy } from '../../support/oauth.ts';
import { LISTENING, listener, SHOW } from '../../support/portcast.ts';
import { openShop } from '../../support/shop.ts';

it("portcast sync signs in at a publisher's path through the browser, and later refreshes its token", async () => {
  const shop = await openShop({ path: '/members', config: { portcast: {} } });
  const { app, browser } = await listener(shop);
  const file = `${shop.folder}/mine.portcast.json`;
  const header = { portcast: '0.2.0', generatedAt: SHOW.updatedAt, generator: { name: 'Test' } };
  writeFileSync(file, JSON.stringify({ ...header, ...LISTENING }));
  const args = ['portcast', 'sync', file, shop.url, '--history', '--no-open', '--state', `${file}.state`];

  const { output, exited } = launch(args);
  const link = await eventually(() => {
    expect(output.stderr).toContain('client_id=');
    return /http\S+client_id=\S+/.exec(output.stderr)[0];
  }, 20_000);
  expect((await browser.open(link)).text).toContain('detailed listening history');
  await fetch(await leaveBy(browser, 'Connect'));
  expect(await exited).toMatchObject({ code: 0 });
  expect(await app.exported()).toMatchObject(LISTENING);

  const larks = { ...SHOW, subscriptionId: 's2', title: 'Larks', feedUrl: 'https://larks.example/feed.xml' };
  await app.call('POST', '/import', { subscriptions: [larks] });
  passTime(2 * HOUR);
  expect(await run(args)).toMatchObject({ code: 0, stdout: 'Received 1 and sent 0.\n' });
  expect(readFileSync(file, 'utf8')).toContain('Larks');
});
