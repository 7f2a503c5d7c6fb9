import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runChecks } from '../../../packages/conformance/src/index.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { command } from '../../operations/in-process.ts';
import { buy } from '../../support/client.ts';
import { startOrigin } from '../../support/origin.ts';
import { POSTS, writeFiles } from '../../support/shop.ts';
import { at, brokenFetch, expectFailures, resultOf, rewriting } from './broken-publisher.ts';
import { BREAKAGES, READING_CHECKS } from './reading-breakages.ts';
import { openFullShop, TEASED_EPISODE } from './reading-shop.ts';

const read = (options, breakage) =>
  runChecks({ only: READING_CHECKS, fetch: brokenFetch(breakage), ...options });
const having = (wanted, { results }) =>
  Object.fromEntries(
    results.filter(({ status }) => wanted.includes(status)).map(({ id, message }) => [id, message]),
  );

test('a healthy publisher passes each check in each format, and a broken one fails it', async () => {
  const { url } = await openFullShop();
  const token = new URL((await buy(url)).feed_url).pathname.split('/').at(-2);
  for (const file of ['', 'main.atom', 'main.json', 'main.rdf'])
    expect
      .soft(having(['fail', 'skip'], await read({ feedUrl: `${url}/feed/om/${file}`, token })), file)
      .toEqual({});
  await expectFailures(BREAKAGES, { feedUrl: `${url}/feed/om/`, token });
  const leaks = BREAKAGES.filter(({ check }) => check === 'authentication.public-copy');
  await expectFailures(leaks, { feedUrl: `${url}/feed/om/`, sandbox: true });
});

test('a provider with a path, another prefix and a teaser raise no alarm', async () => {
  const { url } = await openFullShop({ path: '/members', files: TEASED_EPISODE });
  const feedUrl = `${url}/feed/om/`;
  const methods = new Set();
  const renamed = rewriting(({ text }) => ({
    text: text.replace(/(?<=<\/?)om(?=:)|(?<=xmlns:)om/g, 'paid'),
  }));
  const report = await read({ feedUrl, only: undefined }, (request, forward) => {
    methods.add(request.method);
    return at(/\/feed\//, renamed)(request, forward);
  });
  expect(having(['fail'], report)).toEqual({});
  expect([...methods]).toEqual(['GET']);
  expect(having(['pass'], report)).toHaveProperty(['discovery.protected-resource']);
  expect(having(['skip'], report)).toMatchObject({
    'authentication.public-media': expect.stringContaining('teaser'),
    'authentication.public-copy': expect.stringContaining('--token'),
  });

  const { feed_url } = await buy(url);
  expect(await resultOf('authentication.public-copy', { feedUrl, token: feed_url })).toMatchObject({
    status: 'pass',
  });
  expect(await resultOf('authentication.public-copy', { feedUrl, sandbox: true })).toMatchObject({
    status: 'pass',
  });
  const mistaken = await resultOf('authentication.public-text', { feedUrl: feed_url });
  expect(mistaken).toMatchObject({ status: 'skip', message: expect.stringContaining("member's feed URL") });
});

test('a static build fails only for the headers that its host lacks', async () => {
  const folder = temporaryFolder();
  let headers = {};
  const { url } = await startOrigin((request, response) => {
    const file = join(folder, 'public', new URL(request.url, url).pathname);
    if (existsSync(file))
      response.writeHead(200, file.includes('.well-known') ? headers : {}).end(readFileSync(file));
    else response.writeHead(404).end();
  });
  const config = {
    url,
    title: 'Static',
    source: { type: 'static', dir: './posts' },
    tiers: [
      { id: 'paid', name: 'Paid' },
      { id: 'founding', name: 'Founding' },
    ],
  };
  writeFiles(folder, { ...POSTS, 'open-membership.yaml': JSON.stringify(config) });
  expect(await command({ folder }, 'build', '--out', join(folder, 'public'))).toMatchObject({ code: 0 });

  const feedUrl = `${url}/feed.xml`;
  expect(Object.keys(having(['fail'], await runChecks({ feedUrl })))).toEqual([
    'discovery.content-type',
    'discovery.cors',
  ]);
  headers = { 'content-type': 'application/json', 'access-control-allow-origin': '*' };
  const report = await runChecks({ feedUrl });
  expect(having(['fail'], report)).toEqual({});
  expect(Object.keys(having(['pass'], report)).filter((id) => id.startsWith('authentication'))).toEqual([
    'authentication.public-text',
    'authentication.public-media',
  ]);
});
