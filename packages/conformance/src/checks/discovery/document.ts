import { type Check, fail, judge, pass, skip } from '../../check.ts';
import { fetchDiscovery, loadDiscovery } from '../../discovery/load.ts';
import { shapeFaults } from '../../discovery/shape.ts';
import { textAt } from '../../json.ts';
import { isSameUrl, webUrl, wellKnownUrl } from '../../urls.ts';
import { quoted } from '../../words.ts';

export const resolves: Check = {
  id: 'discovery.resolves',
  category: 'discovery',
  level: 1,
  section: '0.4 §9, B.1',
  title: 'The discovery document answers with a JSON object',
  run: async ({ shared }) => pass(`It is at ${(await shared(loadDiscovery)).url}.`),
};

export const wellKnown: Check = {
  id: 'discovery.well-known',
  category: 'discovery',
  level: 1,
  section: '0.4 §9, RFC 8615',
  title: "The discovery document can be found from the provider's URI alone",
  async run(context) {
    const providerUrl = webUrl((await context.feed()).provider);
    if (!providerUrl) return skip('The feed names no provider.');
    const named = await context.discovery();
    const url = wellKnownUrl(providerUrl, 'open-membership');
    const { json } = named.url === url ? named : await fetchDiscovery(context.http, url);
    return json.provider === named.json.provider
      ? pass(`It is at ${url}.`)
      : fail(`${url} describes another provider than the document that the feed names.`);
  },
};

export const provider: Check = {
  id: 'discovery.provider',
  category: 'discovery',
  level: 1,
  section: '0.4 B.1',
  title: "The discovery document's provider is the feed's om:provider",
  async run(context) {
    const inDocument = textAt((await context.discovery()).json, 'provider');
    const inFeed = (await context.feed()).provider;
    return isSameUrl(inDocument, inFeed)
      ? pass(`Both say ${inFeed}.`)
      : fail(`The document says ${quoted(inDocument)}, and the feed ${quoted(inFeed)}.`);
  },
};

export const shape: Check = {
  id: 'discovery.shape',
  category: 'discovery',
  level: 1,
  section: '0.4 §9, B.1',
  title: 'The discovery document has the required keys, and each known key has a value of the right type',
  run: async (context) => judge(shapeFaults((await context.discovery()).json), 'It has the right shape.'),
};
