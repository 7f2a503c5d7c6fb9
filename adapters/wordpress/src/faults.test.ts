import { SourceError } from '@open-membership/core';
import { describe, expect, it } from 'vitest';
import { manyPosts, NOW, post, refuse, startStandIn } from './testing/stand-in.ts';

const isListing = ({ route, orderby }) => route === '/wp/v2/posts' && orderby === 'id';
const json = (response, body, headers) => response.writeHead(200, headers).end(JSON.stringify(body));

describe('a fault is named', () => {
  it.each([
    [
      'a wrong password',
      (response) => refuse(response, 401, 'incorrect_password'),
      /refuses the Application Password of "editor"/,
    ],
    ['an unknown user', (response) => refuse(response, 401, 'invalid_username'), /no user "editor"/],
    [
      'a login that is ignored',
      (response) => refuse(response, 401, 'rest_cannot_view'),
      /Authorization header/,
    ],
    ['too low a role', (response) => refuse(response, 403, 'rest_cannot_view'), /role Editor/],
    ['an HTML page', (response) => response.end('<html>Just a moment'), /HTML page in place of JSON/],
    [
      "another program's JSON",
      (response) => json(response, { hello: 'world' }),
      /not what WordPress sends.*check the url/,
    ],
    ["another program's error", (response) => response.writeHead(404).end('{}'), /status 404.*check the url/],
    ['a rate limit', (response) => response.writeHead(429).end(), /status 429/],
  ])('for %s, with the site and without the password', async (_, answer, cause) => {
    const site = await startStandIn([post(1)]);
    site.intercept = (_call, response) => answer(response);
    const failure = await site.load().catch((error) => error);
    expect(failure).toBeInstanceOf(SourceError);
    expect(failure.message).toMatch(cause);
    expect(failure.message).toContain(site.url);
    expect(failure.message).not.toContain('abcd');
  });

  it('for a post type that the site lacks', async () => {
    const source = (await startStandIn([])).sourceWith({ postTypes: ['posts'] });
    await expect(source.load({ now: NOW })).rejects.toThrow(/no post type "posts".*it has post\.$/);
  });

  it('for plain http, before the password is sent', async () => {
    const [site, elsewhere] = [await startStandIn([]), await startStandIn([])];
    site.intercept = (_, response) => json(response, { authentication: [] });
    await expect(site.load()).rejects.toThrow('no Application Password over plain http');
    site.intercept = (_, response) => response.writeHead(301, { location: elsewhere.url }).end();
    await expect(site.load()).rejects.toThrow(`redirects to ${elsewhere.url}/;`);
    expect([...site.calls, ...elsewhere.calls].map(({ isVisitor }) => isVisitor)).toEqual([true, true, true]);
  });
});

describe('a partial listing removes no post', () => {
  it.each([
    [(response) => refuse(response, 500, 'db_error', '<p>No database.</p>'), /status 500 \(No database\)/],
    [(response) => response.destroy(), /broke off/],
    [(response) => json(response, [post(200)], { 'x-wp-total': 650 }), /only 1 of 100/],
    [(response) => json(response, []), /X-WP-Total/],
  ])('when page 3 of 7 fails with fault %#', async (answer, cause) => {
    const site = await startStandIn(manyPosts(650));
    site.intercept = (call, response) =>
      isListing(call) && site.calls.filter(isListing).length === 3 && answer(response);
    const { message } = await site.load().catch((error) => error);
    expect(message).toContain('on page 3 of 7 of /wp/v2/posts');
    expect(message).toMatch(cause);
  });

  it.each([1, 4, 5, 40, 160])('when %i posts are deleted between two pages', async (count) => {
    const site = await startStandIn(manyPosts(250));
    site.intercept = (call) => {
      if (isListing(call) && site.calls.filter(isListing).length === 2) site.posts.splice(0, count);
    };
    const { items } = await site.load();
    expect(items.map(({ title }) => title)).toEqual(site.posts.map(({ title }) => title.raw).reverse());
  });

  it.each([0, 100, 101, 195, 196])('at the edge of a page, with %i posts', async (count) => {
    expect((await (await startStandIn(manyPosts(count))).load()).items).toHaveLength(count);
  });

  it('when a plugin sends the first page every time', async () => {
    const site = await startStandIn(manyPosts(250));
    site.intercept = (call) => {
      call.offset = 0;
    };
    await expect(site.load()).rejects.toThrow('upsets its paging');
  });
});
