import { gzipSync } from 'node:zlib';
import { answering, at, editingJson, replacing, rewriting, together } from './broken-publisher.ts';
import { admitting, rows, withClaims } from './member-breakages.ts';

// For a publisher in a bundle, under chargeback-revocation with grace, whose gift is not transferable.
// Most break the way from the sandbox to the publisher, so that its real state goes wrong.

const CHECKOUT = /\/api\/om\/checkout$/;
const control = (name) => new RegExp(`/checkout/\\w+/${name}$`);

const ignoring = (name) => at(control(name), answering(200, {}));
const takingFor = (name, other, when = () => true) =>
  at(control(name), (request, forward) =>
    when(request) ? forward({ url: request.url.href.replace(/\w+(\?.*)?$/, other), body: '{}' }) : forward(),
  );
const declaring = (pattern, replacement) => at(/^\/feed\/om\/$/, replacing(pattern, replacement));
const ordering = (changes) =>
  at(CHECKOUT, ({ body }, forward) => forward({ body: JSON.stringify({ ...JSON.parse(body), ...changes }) }));
const hasMishap = (mishap) => (request) => request.url.searchParams.get('webhooks') === mishap;
const statusBits = (byte) =>
  at(
    /\/status\//,
    editingJson((list) => {
      list.credentialSubject.encodedList = `u${gzipSync(Buffer.alloc(16_384, byte)).toString('base64url')}`;
    }),
  );

/** `breakage` starts once a request has matched `trigger`. */
function after(trigger, breakage) {
  let hasHappened = false;
  return (request, forward) => {
    hasHappened ||= trigger(request);
    return hasHappened ? breakage(request, forward) : forward();
  };
}
const played = (name) => (request) => control(name).test(request.url.pathname);

/** Like a cache before the publisher, which goes on serving what it once could. */
function caching(where) {
  const kept = new Map();
  return at(
    where,
    rewriting((answer, { url, headers }) => {
      const key = `${url} ${headers.get('authorization')}`;
      if (answer.status === 200) kept.set(key, answer);
      return kept.get(key);
    }),
  );
}

const takesAnyPresentation = at(/presentation$/, admitting({ access_token: 'for-anyone' }));
const refusesPresentations = (holding) =>
  at(({ url, body }) => url.pathname.endsWith('presentation') && body.includes(holding), answering(403, {}));

const CHECKOUTS = [
  ...rows(
    'checkout.session',
    ['it is down', at(CHECKOUT, answering(500)), /gets 500/],
    ['its URL is relative', at(CHECKOUT, replacing(/http:\/\/[\d.:]+/g, '')), /no web URL/],
    ['its URL leads nowhere', at(CHECKOUT, replacing(/cs_test_/g, 'cs_lost_')), /answers 404/],
  ),
  ...rows('checkout.unknown-offer', [
    'it sells a default',
    ordering({ offer_id: 'paid-monthly' }),
    /gets 200/,
  ]),
  ...rows('checkout.foreign-price', ['it takes any', ordering({ price_id: undefined }), /price_id gets 200/]),
  ...rows(
    'checkout.pending',
    [
      'polling gives a token at once',
      at(/entitlements/, replacing('"status":"pending"', '$&,"token":"too-early"')),
      /hands out credentials/,
    ],
    [
      'any session gets a token',
      at(/token$/, admitting({ access_token: 'too-early' })),
      /hands out credentials/,
    ],
  ),
  ...rows('checkout.declined', [
    'a failure counts as paid',
    takingFor('decline', 'pay'),
    /declined checkout is active/,
  ]),
];

const LIFECYCLE = [
  ...rows(
    'lifecycle.activation',
    ['a payment is lost', ignoring('pay'), /not active/],
    [
      'it gives the wrong tier',
      at(/entitlements/, replacing('"paid"', '"founding"')),
      /but gives "founding"/,
    ],
  ),
  ...rows(
    'lifecycle.renewal',
    ['a renewal ends it', takingFor('renew', 'cancel'), /not active/],
    [
      'a renewal changes the URL',
      after(played('renew'), at(/entitlements/, replacing('/feed/om/', '/feed/om/new'))),
      /another feed URL/,
    ],
  ),
  ...rows(
    'lifecycle.cancellation',
    ['it is not noticed', ignoring('cancel'), /still active/],
    ['it gives grace that it does not declare', declaring(/grace_hours="48"/, ''), /the feed still opens/],
  ),
  ...rows('lifecycle.duplicate-webhooks', [
    'a second copy outlives the refund',
    after(
      hasMishap('twice'),
      at(/entitlements/, replacing('"ended","active":false', '"active","active":true')),
    ),
    /still active/,
  ]),
  ...rows(
    'lifecycle.gift-escrow',
    [
      'the buyer gets it',
      at(/entitlements/, replacing('"gift":', '"token":"the-gift",$&')),
      /buyer gets credentials/,
    ],
    ['nobody is told', at(/\/mail$/, answering(200, [])), /no mail/],
  ),
  ...rows('lifecycle.gift-single-use', [
    'a code works again',
    at(/redeem/, admitting({})),
    /second use .* 200/,
  ]),
  ...rows(
    'lifecycle.gift-not-transferable',
    ['anyone may redeem it', at(/redeem/, admitting({})), /Another address gets 200/],
    ['nobody may redeem it', at(/redeem/, answering(403, {})), /recipient cannot redeem/],
  ),
];

const REVOCATION = [
  ...rows('revocation.partial-refund', ['a part counts as all', takingFor('refund', 'refund'), /not active/]),
  ...rows(
    'revocation.full-refund',
    [
      'it is milder than declared',
      declaring('chargeback-revocation', 'full-revocation'),
      /should be revoked/,
    ],
    ['it is harsher than declared', takingFor('refund', 'dispute'), /should be in grace/],
  ),
  ...rows(
    'revocation.chargeback',
    [
      'it is harsher than declared',
      declaring('chargeback-revocation', 'prospective-only'),
      /no longer opens/,
    ],
    [
      'unlock and media are cached',
      together(caching(/unlock/), caching(/media/)),
      /feed URL, unlock still opens.*bearer token, an enclosure still opens/,
    ],
    [
      'bearer and refresh tokens live on',
      together(caching(/^\/feed\/om\/$/), caching(/token$/)),
      /bearer token, the feed still opens.*token endpoint still opens/,
    ],
  ),
  ...rows('revocation.won-dispute', ['winning is not noticed', ignoring('win'), /should be restored/]),
  ...rows(
    'revocation.status-list',
    ['no bit is ever set', statusBits(0), /still clear/],
    ['a refund sets it', after(played('refund'), statusBits(255)), /in grace, but the bit is set/],
    ['winning clears it', after(played('win'), statusBits(0)), /clears the bit/],
    ['the publisher does not look at it', takesAnyPresentation, /revoked credential with 200/],
  ),
];

const CREDENTIALS = [
  ...rows(
    'authentication.credential',
    ['it verifies nothing', takesAnyPresentation, /altered credential with 200.*another holder's/],
    ['it refuses its own', refusesPresentations(''), /own credential with 403/],
  ),
  ...rows(
    'bundles.credential',
    ['it has no audience', at(/credentials$/, replacing('"audience"', '"readers"')), /audience lacks/],
    [
      'it has no status',
      at(/credentials$/, replacing('"credentialStatus"', '"other"')),
      /no BitstringStatusListEntry/,
    ],
  ),
  ...rows('bundles.accepted', ['it refuses the aggregator', refusesPresentations('bundleId'), /with 403/]),
  ...rows('bundles.own-token', [
    'its token is for the whole bundle',
    at(/presentation$/, withClaims({ aud: ['https://one.example', 'https://other.example'] })),
    /audience is https:\/\/one/,
  ]),
  ...rows('bundles.forged-credential', [
    'it verifies nothing',
    takesAnyPresentation,
    /altered credential with 200/,
  ]),
];

const ADVERSARIAL = [
  ...rows('adversarial.token-replay', [
    "it takes its aggregator's tokens",
    at(({ headers }) => headers.get('authorization')?.startsWith('Bearer'), admitting()),
    /200 to a valid token of/,
  ]),
  ...rows('adversarial.wrong-audience', [
    'it ignores the audience',
    takesAnyPresentation,
    /other publishers with 200/,
  ]),
  ...rows('adversarial.pseudonym-at-standard-publisher', [
    'it refuses derived proofs',
    refusesPresentations('bbs-2023'),
    /pseudonymous credential with 403/,
  ]),
  ...rows('adversarial.webhooks-reversed', [
    'the last webhook wins',
    at(hasMishap('reverse'), ignoring('refund')),
    /still active/,
  ]),
  ...rows('adversarial.refund-before-purchase', [
    'a refund of an unknown purchase is forgotten',
    together(ignoring('refund'), takingFor('pay', 'pay')),
    /purchase is active/,
  ]),
  ...rows('adversarial.webhooks-repeated', [
    'each announcement needs its own win',
    after(hasMishap('twice'), ignoring('win')),
    /should be restored/,
  ]),
];

/** For a publisher in that bundle who requires pseudonyms. */
const PSEUDONYMS = [
  ...rows('authentication.pseudonym', ['it refuses them', refusesPresentations('bbs-2023'), /with 403/]),
  ...rows('authentication.pseudonym-required', [
    'it takes an ordinary credential',
    takesAnyPresentation,
    /bundle's ordinary credential with 200/,
  ]),
].map((row) => ({ ...row, requiresPseudonyms: true }));

export const BREAKAGES = [CHECKOUTS, LIFECYCLE, REVOCATION, CREDENTIALS, ADVERSARIAL, PSEUDONYMS].flat();
