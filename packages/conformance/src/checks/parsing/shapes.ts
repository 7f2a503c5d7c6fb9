import * as words from '../../vocabulary.ts';
import * as is from './types.ts';

export interface Shape {
  /** The check that reports on it. */
  topic: 'attributes' | 'windows' | 'offers' | 'value' | 'privacy' | 'bundles';
  text?: is.Type;
  required?: Record<string, is.Type>;
  optional?: Record<string, is.Type>;
  /** It needs at least one child of each of these names. */
  children?: string[];
}

const ACCESS = is.oneOf('open', 'preview', 'locked', 'members-only');
const PSP = is.oneOf(...words.PSPS);
const AUDIENCE = {
  tier: is.listOf(is.ID),
  group: is.listOf(is.ID),
  scope: is.oneOf('individual', 'group', 'either'),
};

/** Each `om` element, by its name. Readers ignore unknown elements and attributes (§7), and so does this. */
export const SHAPES: Record<string, Shape> = {
  provider: { topic: 'attributes', text: is.WEB_URL },
  discovery: { topic: 'attributes', text: is.WEB_URL },
  signup: { topic: 'attributes', text: is.WEB_URL },
  tokenEndpoint: { topic: 'attributes', text: is.WEB_URL },
  authMethod: { topic: 'attributes', text: is.oneOf(...words.AUTH_METHODS) },
  tier: { topic: 'attributes', required: { id: is.ID }, optional: { price: is.MONEY, period: is.PERIOD } },
  feature: { topic: 'attributes', required: { id: is.ID } },
  group: {
    topic: 'attributes',
    required: { id: is.ID },
    optional: {
      kind: is.oneOf(...words.GROUP_KINDS),
      seats: is.POSITIVE,
      admin: is.oneOf(...words.GROUP_ADMINS),
    },
  },
  license: { topic: 'attributes', optional: { url: is.WEB_URL } },
  'sharing-policy': {
    topic: 'attributes',
    optional: {
      enforcement: is.oneOf(...words.ENFORCEMENTS),
      detection: is.oneOf(...words.DETECTIONS),
      max_devices: is.POSITIVE,
      grace_period_hours: is.COUNT,
    },
  },
  revocation: {
    topic: 'attributes',
    required: { policy: is.oneOf(...words.POLICIES) },
    optional: { grace_hours: is.COUNT },
  },
  access: { topic: 'attributes', text: ACCESS, optional: AUDIENCE },
  receipt: {
    topic: 'attributes',
    optional: { accepts: is.listOf(is.oneOf('lightning-preimage', 'jwt', 'vc-presentation')) },
  },
  window: { topic: 'windows', text: ACCESS, optional: { from: is.TIME, until: is.TIME, ...AUDIENCE } },
  psp: { topic: 'offers', required: { id: PSP } },
  offer: { topic: 'offers', required: { id: is.ID }, children: ['price', 'checkout'] },
  price: {
    topic: 'offers',
    required: { amount: is.DECIMAL, currency: is.CURRENCY },
    optional: {
      period: is.DURATION,
      model: is.oneOf('flat', 'per-seat', 'metered'),
      tax_inclusive: is.BOOLEAN,
      tax_jurisdiction: is.JURISDICTION,
    },
  },
  checkout: { topic: 'offers', required: { psp: PSP } },
  trial: { topic: 'offers', required: { days: is.COUNT } },
  proration: { topic: 'offers', text: is.oneOf('none', 'daily', 'immediate', 'psp-default') },
  gift: {
    topic: 'offers',
    required: { offer: is.ID, redeemable_via: is.WEB_URL },
    optional: { transferable: is.BOOLEAN },
  },
  value: {
    topic: 'value',
    optional: {
      type: is.oneOf('tip', 'streaming', 'both'),
      suggested: is.MONEY,
      unit: is.oneOf('minute', 'second', 'item'),
    },
    children: ['recipient'],
  },
  recipient: {
    topic: 'value',
    required: { psp: PSP, account: is.TEXT, split: is.PERCENT },
    optional: { fee: is.BOOLEAN },
  },
  split: {
    topic: 'value',
    required: { startTime: is.DECIMAL, duration: is.DECIMAL },
    optional: { remotePercentage: is.PERCENT },
  },
  privacy: { topic: 'privacy', text: is.oneOf(...words.PRIVACY_LEVELS) },
  bundle: { topic: 'bundles', required: { id: is.ID }, optional: { audience: is.listOf(is.WEB_URL) } },
  'bundled-from': { topic: 'bundles', required: { provider: is.WEB_URL } },
  trust: { topic: 'bundles', optional: { did: is.DID, jwks_uri: is.WEB_URL } },
};
