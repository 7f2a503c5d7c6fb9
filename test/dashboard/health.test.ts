import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { DAY, HOUR } from '../../packages/core/src/index.ts';
import { requestJob } from '../../packages/store/src/index.ts';
import { ENGINES, runSql } from '../../packages/store/src/testing/databases.ts';
import { buy, eventually, expectAccess } from '../support/client.ts';
import { passTime } from '../support/clock.ts';
import { OWNER, openDashboard } from '../support/owner.ts';
import { openShop } from '../support/shop.ts';
import { lettersTo, nextLetter } from '../support/visitor.ts';

const config = { owners: OWNER };
const health = async (shop, owner) => (await owner.open(`${shop.url}/admin/health`)).text;

/** As if each had failed so often that its next try is an hour away. */
const backOff = (shop) =>
  eventually(async () => {
    await runSql(shop.database, 'update jobs set failures = 12 where failures > 0');
    expect(await runSql(shop.database, `select id from jobs where run_at < ${Date.now() + 60_000}`)).toEqual(
      [],
    );
  }, 25_000);

describe.each(ENGINES)('on %s', (engine) => {
  it('a webhook that cannot be followed is shown, and its button retries it', async () => {
    const shop = await openShop({ engine, config });
    const member = await buy(shop.url, { psp: 'stripe' });
    const owner = await openDashboard(shop);
    expect(owner.page.text).toContain('Nothing has failed');
    await shop.settled();
    await shop.fault('stripe', { kind: 'rate-limit' });
    await member.play('refund');
    await eventually(
      async () =>
        expect(await health(shop, owner)).toMatch(
          /(Following a webhook|Reading a purchase): stripe.*It has failed/,
        ),
      20_000,
    );
    await backOff(shop);
    await shop.fault('stripe', { kind: 'none' });
    expect((await owner.follow('Overview')).text).toMatch(/needs? your attention/);

    await health(shop, owner);
    await owner.press('Retry');
    await expectAccess(member, 'withdrawn');
    await eventually(async () =>
      expect(await health(shop, owner)).toMatch(/Nothing has failed.*refunded in full/),
    );
    expect((await owner.follow('Audit log')).text).toContain('Retried');
  });

  it('a failing source is shown, and the owners are mailed once when it stays so', async () => {
    const shop = await openShop({ engine, config });
    const owner = await openDashboard(shop);
    expect(await health(shop, owner)).toMatch(/main Fine 4 items/);
    renameSync(join(shop.folder, 'posts'), join(shop.folder, 'moved'));
    await eventually(async () => expect(await health(shop, owner)).toMatch(/main Failing .*posts/));

    const alert = await nextLetter(shop, OWNER, /needs your attention/, () => passTime(2 * HOUR));
    expect([alert.text, alert.link]).toEqual([
      expect.stringContaining('Source "main" cannot be read'),
      `${shop.url}/admin`,
    ]);
    passTime(2 * DAY);
    await shop.settled();
    expect(await lettersTo(shop, OWNER, /needs your attention/)).toHaveLength(1);

    renameSync(join(shop.folder, 'moved'), join(shop.folder, 'posts'));
    const later = await openDashboard(shop);
    await eventually(async () => expect(await health(shop, later)).toMatch(/main Fine/));
  });
});

it('mail that fails is shown with its recipient, and can be given up', async () => {
  const shop = await openShop({ config });
  const owner = await openDashboard(shop);
  // Our own HTTP server, which is no mail server and says so at once to a TLS greeting.
  await shop.restart({ mail: { smtp: shop.url.replace('http', 'smtps'), from: 'hello@example.com' } });
  await buy(shop.url);
  await eventually(async () =>
    expect(await health(shop, owner)).toContain('Mail to reader@example.com: Welcome to Test'),
  );
  await owner.press('Give up');
  expect(owner.page.text).toMatch(/will not be sent.*Nothing has failed/);
});

it('a hundred refused letters hide no later failure, from the page or from the mail to owners', async () => {
  const shop = await openShop({ config });
  const { store } = shop.roster;
  const fail = async (name, key, error, retryAt) => {
    await requestJob(store, { name, queue: () => 'not worked on', key: () => key }, {});
    const job = await store.jobs.get(`${name} ${key}`);
    await store.jobs.fail({ ...job, failures: 11 }, error, retryAt);
  };
  await nextLetter(shop, OWNER, /needs your attention/, async () => {
    for (let number = 0; number < 100; number++)
      await fail('letter', `${number}`, 'No such mailbox.', Number.MAX_SAFE_INTEGER);
    passTime(HOUR);
  });
  for (const [name, error, retryAt] of [
    ['stop-renewal', 'The key has expired.', Date.now() + 9 * DAY],
    ['letter', 'Relaying is denied.', Number.MAX_SAFE_INTEGER],
  ]) {
    await fail(name, 'later', error, retryAt);
    expect((await nextLetter(shop, OWNER, /needs your attention/, () => passTime(DAY))).text).toContain(
      error,
    );
  }
  expect(await health(shop, await openDashboard(shop))).toContain('The key has expired.');
});
