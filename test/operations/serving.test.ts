import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { request } from 'node:http';
import { dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { listen } from '../../packages/cli/src/index.ts';
import { runSql } from '../../packages/store/src/testing/databases.ts';
import { bearer, billingOf, buy, eventually, getFeed } from '../support/client.ts';
import { start } from '../support/command.ts';
import { openShop, withoutMollie } from '../support/shop.ts';
import { lettersTo, visitor } from '../support/visitor.ts';
import { stopAndLetGo } from './in-process.ts';

const READER = 'zoe.reader@example.com';

/** Refuses each letter at its end, and quotes its recipient and its links, as spam filters do. */
async function refusingMailServer() {
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 50,
    async onData(stream, { envelope }, done) {
      const links = (await text(stream))
        .replaceAll('=\r\n', '')
        .replaceAll('=3D', '=')
        .match(/http[^\s"<]+/g);
      done(
        Object.assign(new Error(`<${envelope.rcptTo[0].address}> spam: ${links.join(' ')}`), {
          responseCode: 451,
        }),
      );
    },
  });
  server.on('error', () => {});
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => new Promise((closed) => server.close(closed)));
  return `smtp://127.0.0.1:${server.server.address().port}`;
}

describe('serve', () => {
  it("logs a member's life without them, ends a request after SIGTERM, and leaves its jobs to the next start", async () => {
    const smtp = await refusingMailServer();
    const shop = await openShop({ config: withoutMollie });
    const free = await listen('127.0.0.1', 0, () => {});
    await free.close();
    const url = `http://127.0.0.1:${free.port}`;
    const mail = { smtp, from: 'hello@example.com' };
    await shop.restart({ url, mail });
    await stopAndLetGo(shop);
    shop.sandbox.sendWebhooksTo('stripe', `${url}/api/om/webhook`);
    const server = await start(['serve'], { cwd: shop.folder });

    const member = await buy(url, { customer_email: READER }, { email: READER });
    await (await fetch((await getFeed(member.feed_url)).item('Episode').enclosures[0].url)).arrayBuffer();
    const browser = visitor();
    await browser.open(`${url}/sign-in`);
    await browser.press('Mail me', { email: READER });
    for (const control of ['renew', 'miss', 'refund']) await member.play(control);
    await billingOf(url, member).do('cancel');
    await fetch(`${member.feed_url}%E0%A4%A?token=${member.feed_token}`, bearer(member.token));
    await eventually(() => expect(server.output.stderr).toMatch(/sign-in\/link\?token=/));
    await eventually(() => expect(server.output.stderr).toMatch(/feed\/om\/\[token\]/));

    const { refresh_token } = await buy(url, {}, { email: READER });
    const body = JSON.stringify({ grant_type: 'refresh_token', refresh_token });
    const headers = { 'content-type': 'application/json', expect: '100-continue' };
    const inFlight = request(`${url}/api/om/token`, { method: 'POST', headers });
    await once(inFlight, 'continue');
    const stopped = server.stop('SIGTERM');
    await eventually(() => expect(fetch(`${url}/healthz`)).rejects.toThrow());
    const [answer] = await once(inFlight.end(body), 'response');
    expect(JSON.parse(await text(answer))).toHaveProperty('access_token');
    const { code, stderr } = await stopped;
    expect(code).toBe(0);
    expect(readdirSync(dirname(shop.database))).toEqual(['test.sqlite']);
    expect(await runSql(shop.database, 'select name from locks')).toEqual([]);

    const lines = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(Object.keys(lines[0])).toEqual(['level', 'time', 'msg']);
    const errors = JSON.stringify(await runSql(shop.database, 'select id, last_error from jobs'));
    for (const written of [stderr, errors]) {
      expect(written).toContain('[address]');
      expect(written).not.toMatch(/zoe|@|[0-9a-f]{20}|eyJ/);
    }

    await shop.restart();
    await eventually(async () => expect(await lettersTo(shop, READER, /^Welcome/)).toHaveLength(2));
  });
});
