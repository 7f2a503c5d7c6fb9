import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { buy } from '../../support/client.ts';
import { run } from '../../support/command.ts';
import { startOrigin } from '../../support/origin.ts';
import { openShop } from '../../support/shop.ts';

test("a member's report is JSON and a page, with neither their secrets nor their text", async () => {
  const { url, folder } = await openShop();
  const { feed_url } = await buy(url);
  const page = join(folder, 'report.html');
  const args = ['check', `${url}/feed/om/`, '--transcripts', '--html', page];
  const { code, stdout, stderr } = await run(args, { env: { OM_CHECK_TOKEN: feed_url } });
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  const compared = JSON.parse(stdout).results.find(({ id }) => id === 'authentication.public-copy');
  expect(compared.status).toBe('pass');
  expect(compared.transcript.map(({ request }) => request.url)).toContain(`${url}/feed/om/***/`);
  for (const output of [stdout, readFileSync(page, 'utf8')]) {
    expect(output).toContain('/feed/om/***/');
    expect(output).not.toContain(feed_url.split('/').at(-2));
    expect(output).not.toMatch(/Paid words|eyJ\w{8}/);
  }
});

test("a failure exits with 1, and a publisher's words cannot steer the terminal", async () => {
  const feed = { version: 'https://jsonfeed.org/version/1.1', _om: { provider: '\u001b[2Jgone' } };
  const { url } = await startOrigin((_request, response) => response.end(JSON.stringify(feed)));
  const [text, json] = await Promise.all([
    run(['check', url]),
    run(['check', url, '--json', '--only', 'parsing.required']),
  ]);
  expect([text.code, json.code]).toEqual([1, 1]);
  expect(text.stdout).toMatch(
    /^Level 1, parsing: \d+ passed.*FAIL {2}parsing\.attributes +om:provider is " \[2Jgone"/ms,
  );
  const message = 'The channel has no om:authMethod.';
  expect(JSON.parse(json.stdout)).toEqual({
    ok: false,
    results: [{ id: 'parsing.required', category: 'parsing', level: 1, status: 'fail', message }],
  });
});

test.each([
  [[], /Give the URL/],
  [['feed.xml'], /whole URL/],
  [['http://127.0.0.1/', '--only', 'nothing'], /No check has the id/],
  [['http://127.0.0.1/', '--allow-private'], /go with --serve/],
  [['--serve', '--sandbox'], /cannot be used with/],
])('check %j is wrong usage', async (args, says) => {
  expect(await run(['check', ...args])).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(says) });
});
