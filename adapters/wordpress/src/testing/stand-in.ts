import { serve } from '../../../feed/src/testing/hosts.ts';
import { createWordPressSource } from '../index.ts';

// As much of WordPress's REST API as the adapter uses. test/ci/wordpress holds the adapter to the real thing.

export const NOW = Date.UTC(2026, 5, 1);
const LOGIN = { user: 'editor', applicationPassword: 'abcd efgh' };
const TAGS = [{ id: 1, name: 'Founders', slug: 'inner-circle' }];

export const gmt = (instant) => new Date(instant).toISOString().slice(0, 19);

export function post(
  id,
  { title = `Post ${id}`, html = `<p>Words of ${id}.</p>`, excerpt = '', ...more } = {},
) {
  return {
    id,
    status: 'publish',
    password: '',
    guid: { raw: `https://site.example/?p=${id}` },
    link: `https://site.example/blog/post-${id}/`,
    title: { raw: title, rendered: `Private: ${title}` },
    content: { raw: html, rendered: html },
    excerpt: { raw: excerpt, rendered: excerpt || html },
    date_gmt: gmt(Date.UTC(2026, 0, 1, 0, id)),
    modified_gmt: gmt(Date.UTC(2026, 0, 1, 0, id)),
    tags: [],
    ...more,
  };
}

export const manyPosts = (count) => Array.from({ length: count }, (_, index) => post(index + 1));

export function upload(id, url, postId = null) {
  const { date_gmt, modified_gmt } = post(id);
  const file = { source_url: url, mime_type: 'audio/mpeg', media_details: { filesize: 5000, length: 61 } };
  return { id, status: 'inherit', date_gmt, modified_gmt, post: postId, ...file };
}

export const refuse = (response, status, code, message = 'Sorry.') =>
  response.writeHead(status).end(JSON.stringify({ code, message }));

/** `site.intercept` sees each request first, and returns something if it has answered. */
export async function startStandIn(posts, uploads = []) {
  const site = { posts, uploads, tags: structuredClone(TAGS), now: NOW, calls: [], intercept: undefined };
  const { origin } = await serve(({ url, headers }, response) => {
    const query = Object.fromEntries(new URL(url, origin).searchParams);
    const call = { ...query, route: query.rest_route, isVisitor: headers.authorization === undefined };
    site.calls.push(call);
    response.setHeader('date', new Date(site.now).toUTCString());
    if (site.intercept?.(call, response)) return;
    const isSignedIn =
      headers.authorization === `Basic ${btoa(`${LOGIN.user}:${LOGIN.applicationPassword}`)}`;
    if (call.context === 'edit' && !isSignedIn) return refuse(response, 401, 'rest_cannot_view');
    const body = bodyFor(call, site);
    if (!body) return refuse(response, 404, 'rest_no_route');
    if (Array.isArray(body)) return sendPage(body, call, response);
    response.end(JSON.stringify(body));
  });
  const sourceWith = (options) => createWordPressSource({ url: origin, ...LOGIN, ...options });
  const source = sourceWith({});
  const load = (previous) => source.load({ previous, now: site.now });
  return Object.assign(site, { url: origin, source, sourceWith, load });
}

function bodyFor({ route, status = 'publish', isVisitor }, { posts, uploads, tags }) {
  const isHidden = (file) =>
    isVisitor && posts.some(({ id, status }) => id === file.post && status === 'private');
  return {
    '/': {
      name: 'Site',
      description: '',
      home: 'https://site.example',
      authentication: { 'application-passwords': {} },
    },
    '/wp/v2/types': { post: { rest_base: 'posts', taxonomies: ['post_tag'] } },
    '/wp/v2/taxonomies': { post_tag: { rest_base: 'tags' } },
    '/wp/v2/tags': tags,
    '/wp/v2/posts': posts.filter((each) => status.split(',').includes(each.status)),
    '/wp/v2/media': uploads.filter((file) => !isHidden(file)),
  }[route];
}

function sendPage(all, { include, orderby = 'date', order, offset = 0, per_page, _fields }, response) {
  const key = orderby === 'id' ? 'id' : `${orderby}_gmt`;
  const rows = all.filter(({ id }) => include?.split(',').includes(String(id)) ?? true);
  rows.sort((a, b) => (a[key] < b[key] ? -1 : 1) * (order === 'asc' ? 1 : -1));
  const fields = _fields.split(',').map((field) => field.split('.')[0]);
  const page = rows
    .slice(Number(offset), Number(offset) + Number(per_page))
    .map((row) => Object.fromEntries(fields.map((field) => [field, row[field]])));
  response.setHeader('x-wp-total', rows.length).end(JSON.stringify(page));
}
