import { type Check, fail, judge, skip } from '../../check.ts';
import { listAt, textAt } from '../../json.ts';
import { isSameUrl, webUrl, wellKnownUrl } from '../../urls.ts';
import { takesTokenEndpoint } from '../../vocabulary.ts';
import { quoted } from '../../words.ts';

export const protectedResource: Check = {
  id: 'discovery.protected-resource',
  category: 'discovery',
  level: 3,
  section: '0.4 §7, RFC 9728 §3',
  title: "OAuth's resource metadata describes this provider, and agrees with the document",
  async run(context) {
    const { provider, authMethods } = await context.feed();
    const providerUrl = webUrl(provider);
    if (!providerUrl || !takesTokenEndpoint(authMethods))
      return skip('The feed offers neither bearer nor dpop.');
    const named = listAt((await context.discovery()).json, 'authorization_servers');
    const url = wellKnownUrl(providerUrl, 'oauth-protected-resource');
    const { status, json } = await context.http.send(url, { headers: { accept: 'application/json' } });
    if (status === 404 && named.length === 0)
      return skip(
        'There is none, and discovery names no authorization server: apps cannot sign in by OAuth.',
      );
    if (status !== 200) return fail(`${url} answers ${status}, not 200.`);
    const resource = textAt(json, 'resource');
    const servers = listAt(json, 'authorization_servers');
    const faults = isSameUrl(resource, provider)
      ? []
      : [`Its resource is ${quoted(resource)}, not ${provider}.`];
    const listed = new Set(servers);
    if (named.some((server) => !listed.has(server)))
      faults.push('Its authorization_servers lack one that the discovery document names.');
    return judge(faults, `It is at ${url}.`);
  },
};
