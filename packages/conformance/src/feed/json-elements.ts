import { isObject, type JsonObject } from '../json.ts';
import { type Element, NAMESPACES } from './element.ts';

/** The element that each member of `_om` stands for, or each entry of its list. */
const ELEMENT_NAMES: Record<string, string> = {
  auth_methods: 'authMethod',
  token_endpoint: 'tokenEndpoint',
  bundled_from: 'bundled-from',
  sharing_policy: 'sharing-policy',
  tiers: 'tier',
  features: 'feature',
  groups: 'group',
  psps: 'psp',
  offers: 'offer',
  gifts: 'gift',
  bundles: 'bundle',
  prices: 'price',
  checkouts: 'checkout',
  recipients: 'recipient',
  splits: 'split',
  windows: 'window',
};
/** The members that are children of an element. All others are its attributes. */
const CHILDREN: Record<string, string[]> = {
  offer: ['price', 'prices', 'checkout', 'checkouts', 'trial', 'proration'],
  bundle: ['tiers', 'offers'],
  'bundled-from': ['trust'],
  value: ['recipients', 'splits'],
  split: ['recipients'],
};
const ATTRIBUTE_NAMES: Record<string, string> = {
  start: 'from',
  end: 'until',
  start_time: 'startTime',
  remote_percentage: 'remotePercentage',
};
const TEXT_MEMBERS: Record<string, string> = { window: 'kind', privacy: 'level', unlock: 'href' };
const ACCESS_ATTRIBUTES = ['tier', 'feature', 'group', 'scope'];

/** The `om` elements that a feed's `_om`, or the discovery document, stands for. */
export function channelElements(om: unknown): Element[] {
  if (!isObject(om)) return [];
  // A list holds what its singular does, and more.
  const members = Object.entries(om).filter(([key]) => !Array.isArray(om[`${key}s`]));
  return members.flatMap(([key, value]) => {
    const name = Object.hasOwn(ELEMENT_NAMES, key) ? (ELEMENT_NAMES[key] ?? key) : key;
    return [value ?? []].flat().map((each) => elementOf(name, each));
  });
}

export function itemElements(om: unknown): Element[] {
  if (!isObject(om)) return [];
  const elements = channelElements(om).filter(({ name }) => !ACCESS_ATTRIBUTES.includes(name));
  const access = elements.find(({ name }) => name === 'access');
  for (const name of ACCESS_ATTRIBUTES)
    if (access && om[name] != null) access.attributes[name] = spelled(om[name]);
  return elements;
}

function elementOf(name: string, value: unknown): Element {
  const element: Element = { namespace: NAMESPACES.om, name, attributes: {}, text: '', children: [] };
  if (!isObject(value)) {
    if (name === 'license') return { ...element, attributes: { url: spelled(value) } };
    return { ...element, text: spelled(value).trim() };
  }
  if (name === 'tier' && isObject(value.price))
    return elementOf(name, { ...value, price: [value.price.currency, value.price.amount] });
  const childKeys = Object.hasOwn(CHILDREN, name) ? (CHILDREN[name] ?? []) : [];
  const nested: JsonObject = {};
  for (const [key, member] of Object.entries(value)) {
    if (member === null) continue;
    if (childKeys.includes(key)) nested[key] = member;
    else if (name === 'tier' && key === 'features')
      nested.includes = [member].flat().map((feature) => ({ feature }));
    else if (key === (TEXT_MEMBERS[name] ?? 'label')) element.text = spelled(member);
    else element.attributes[ATTRIBUTE_NAMES[key] ?? key] = spelled(member);
  }
  return { ...element, children: channelElements(nested) };
}

function spelled(value: unknown): string {
  const scalar = (each: unknown): string => (typeof each === 'object' ? '{…}' : String(each));
  return Array.isArray(value) ? value.map(scalar).join(' ') : scalar(value);
}
