import { randomBytes } from 'node:crypto';
import { type Check, fail, pass, skip } from '../../check.ts';
import type { Context } from '../../context.ts';
import { askForFeed, fetchFeed } from '../../feed/load.ts';
import { gatedItems } from '../../feed/model.ts';
import { readFeed } from '../../feed/read.ts';
import type { Reply } from '../../http/client.ts';
import { listAt } from '../../json.ts';
import { isSameUrl, webUrl } from '../../urls.ts';

const NO_SERVER = "answers 404: the members' server is not there.";

export const madeUpFeedToken: Check = {
  id: 'authentication.made-up-feed-token',
  category: 'authentication',
  level: 2,
  section: '0.4 B.1',
  title: 'A made-up feed token is refused',
  async run(context) {
    if (!(await context.feed()).authMethods.includes('url-token'))
      return skip('The feed does not offer url-token.');
    const { url } = await context.shared(findMembersFeed);
    const withToken = new URL(url);
    withToken.searchParams.set('token', madeUpToken(context));
    const reply = await askForFeed(context.http, withToken);
    if (reply.status === 401 || reply.status === 403) return pass(`It answers ${reply.status}.`);
    if (reply.status === 404) return skip(`With a token, ${url} answers 404, which may not be a refusal.`);
    if (!reply.ok) return fail(`It answers ${reply.status}, not 401.`);
    if (await showsMore(context, reply, url)) return fail('A made-up token gets more than the public does.');
    return skip('The feed ignores ?token=, and the spec does not say where else a token goes.');
  },
};

export const madeUpBearer: Check = {
  id: 'authentication.made-up-bearer',
  category: 'authentication',
  level: 3,
  section: '0.4 B.1, RFC 6750 §3',
  title: 'A made-up bearer token gets 401 with a challenge',
  async run(context) {
    const { authMethods } = await context.feed();
    if (!authMethods.some((method) => ['bearer', 'dpop', 'vc-presentation'].includes(method)))
      return skip('The feed offers no method that uses bearer tokens.');
    const { url, isListed } = await context.shared(findMembersFeed);
    const reply = await askForFeed(context.http, url, { bearer: madeUpToken(context) });
    if (reply.status === 401)
      return reply.headers.has('www-authenticate')
        ? pass('It answers 401.')
        : fail('The 401 has no WWW-Authenticate.');
    if (reply.status === 404) return skip(`${url} ${NO_SERVER}`);
    if (!reply.ok) return fail(`It answers ${reply.status}, not 401.`);
    if (await showsMore(context, reply, url)) return fail('A made-up token gets more than the public does.');
    return isListed
      ? fail('It answers with the public feed, not 401, so an app cannot tell that its token has run out.')
      : skip('The feed ignores the token, as a static file does, and discovery lists no other.');
  },
};

/** The feed that was given may be a static copy. Credentials then go to one that discovery lists. */
async function findMembersFeed({
  options: { feedUrl },
  discovery,
}: Context): Promise<{ url: string; isListed: boolean }> {
  const listed = listAt((await discovery().catch(() => undefined))?.json, 'feed_urls')
    .filter((url) => typeof url === 'string')
    .filter((url) => webUrl(url));
  const url = listed.find((each) => isSameUrl(each, feedUrl)) ?? listed[0];
  return { url: url ?? feedUrl, isListed: url !== undefined };
}

function madeUpToken({ secret }: Context): string {
  const token = randomBytes(24).toString('base64url');
  secret(token);
  return token;
}

async function showsMore({ http }: Context, reply: Reply, url: string): Promise<boolean> {
  const shown = new Map(readFeed(reply).items.map((item) => [item.id, item]));
  return gatedItems(await fetchFeed(http, url)).some(({ id, content, summary, enclosures }) => {
    const item = shown.get(id);
    return (
      item &&
      (item.content !== content || item.summary !== summary || item.enclosures.length > enclosures.length)
    );
  });
}
