import { type Check, fail, judge, pass } from '../../check.ts';
import { childOf, childrenOf, descendantsOf, NAMESPACES } from '../../feed/element.ts';
import { loadPublicFeed } from '../../feed/load.ts';
import { isObject } from '../../json.ts';
import { takesTokenEndpoint } from '../../vocabulary.ts';
import { counted, quoted } from '../../words.ts';
import { inspect, omElements } from './elements.ts';
import { WEB_URL } from './types.ts';

const ONCE_IN_CHANNEL = ['provider', 'discovery', 'tokenEndpoint', 'revocation', 'privacy'];

export const wellFormed: Check = {
  id: 'parsing.well-formed',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1',
  title: 'The feed answers without a credential, as well-formed RSS, Atom or JSON Feed',
  async run({ shared }) {
    const { format, items } = await shared(loadPublicFeed);
    return pass(`It is ${format}, with ${counted(items.length, 'item')}.`);
  },
};

export const namespace: Check = {
  id: 'parsing.namespace',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1',
  title: 'The feed uses the om namespace',
  async run(context) {
    const feed = await context.feed();
    if (feed.json) return isObject(feed.json._om) ? pass('It has _om.') : fail('The feed has no _om object.');
    const nearMiss = descendantsOf(feed.root).find(
      (element) => element.namespace !== NAMESPACES.om && /modules\/membership\/?$/i.test(element.namespace),
    );
    if (nearMiss)
      return fail(`The namespace is ${quoted(nearMiss.namespace)}, and must be ${NAMESPACES.om} exactly.`);
    const { length } = omElements(feed);
    return length > 0
      ? pass(`It has ${counted(length, 'om element')}.`)
      : fail(`No element is in ${NAMESPACES.om}.`);
  },
};

export const required: Check = {
  id: 'parsing.required',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1',
  title: 'Every required element is there, and no single one is repeated',
  async run(context) {
    const { channel, authMethods, items } = await context.feed();
    const needed = ['provider', 'authMethod', ...(takesTokenEndpoint(authMethods) ? ['tokenEndpoint'] : [])];
    const repeated = ONCE_IN_CHANNEL.filter((name) => childrenOf(channel, name).length > 1);
    const ambiguous = items.filter(({ element }) => childrenOf(element, 'access').length > 1);
    const faults = [
      ...needed.flatMap((name) => (childOf(channel, name) ? [] : `The channel has no om:${name}.`)),
      ...repeated.map((name) => `The channel has more than one om:${name}.`),
      ...ambiguous.map(({ label }) => `${label} has more than one om:access.`),
    ];
    return judge(faults, `It has ${needed.join(', ')}.`);
  },
};

export const attributes: Check = {
  id: 'parsing.attributes',
  category: 'parsing',
  level: 1,
  section: '0.4 B.1, §2.1',
  title: 'Addresses, methods, tiers, groups, policies and access have values of the right type',
  async run(context) {
    const feed = await context.feed();
    const { found, faults } = inspect(feed, 'attributes', 'om element');
    const badUnlocks = feed.items
      .filter(({ unlock }) => unlock !== undefined && !WEB_URL.accepts(unlock))
      .map(
        ({ label, unlock }) => `om:unlock of ${label} is ${quoted(unlock)}, and must be ${WEB_URL.expected}.`,
      );
    return judge([...faults, ...badUnlocks], `No fault in ${counted(found.length, 'element')}.`);
  },
};
