import { type Check, fail, pass } from '../../check.ts';
import { quoted } from '../../words.ts';

const OWN_TYPE = 'application/open-membership+json';
const SOME_ORIGIN = 'https://reader.example';

export const contentType: Check = {
  id: 'discovery.content-type',
  category: 'discovery',
  level: 1,
  section: 'The discovery document',
  title: `The discovery document is served as application/json, or as ${OWN_TYPE} when that is asked for`,
  async run(context) {
    const { url } = await context.discovery();
    const plain = await context.http.send(url, { headers: { accept: 'application/json' } });
    if (plain.type !== 'application/json')
      return fail(
        `It is served as ${quoted(plain.type || undefined)}. Have the host serve it as application/json.`,
      );
    const { ok, status, type } = await context.http.send(url, { headers: { accept: OWN_TYPE } });
    if (ok && type === OWN_TYPE) return pass('It is served as whichever is asked for.');
    // A static host has one type for a file.
    if (ok && type === 'application/json') return pass('It is always served as application/json.');
    return fail(`Asked for ${OWN_TYPE}, it answers ${status} with ${quoted(type || undefined)}.`);
  },
};

export const cors: Check = {
  id: 'discovery.cors',
  category: 'discovery',
  level: 1,
  section: 'The discovery document',
  title: 'A reader that runs in a browser may read the discovery document',
  async run(context) {
    const { url } = await context.discovery();
    const { headers } = await context.http.send(url, { headers: { origin: SOME_ORIGIN } });
    const allowed = headers.get('access-control-allow-origin');
    return allowed === '*' || allowed === SOME_ORIGIN
      ? pass('Any origin may read it.')
      : fail('Other origins may not read it. Have the host send Access-Control-Allow-Origin: * with it.');
  },
};
