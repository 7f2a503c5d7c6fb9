import { decodeJwt, UnsecuredJWT } from 'jose';
import { answering, at, editingJson, replacing, rewriting, withHeader } from './broken-publisher.ts';

const MEMBER_FEED = /^\/feed\/om\/\w{20,}\//;
const isPublicFeed = ({ url, headers }) =>
  url.pathname === '/feed/om/' && !url.search && !headers.has('authorization');
const hasScheme = (scheme) => (request) => request.headers.get('authorization')?.startsWith(scheme);

/** A gate that lets in whom it should refuse. */
export const admitting = (body = 'Paid words.') =>
  rewriting(({ status }) => (status >= 400 ? { status: 200, text: JSON.stringify(body) } : {}));

export const withClaims = (changes) =>
  editingJson((json) => {
    json.access_token = new UnsecuredJWT({ ...decodeJwt(json.access_token), ...changes }).encode();
  });

const onPublicFeed = (pattern, replacement) => at(isPublicFeed, replacing(pattern, replacement));

export const rows = (check, ...cases) =>
  cases.map(([when, breakage, says]) => ({ check, when, breakage, says }));

/** For a member's feed URL as `--token`. */
export const BREAKAGES = [
  ...rows(
    'authentication.member-feed',
    ['members get other guids', at(MEMBER_FEED, replacing(/urn:uuid:/g, 'member:')), /another guid/],
    [
      'members get the public feed',
      at(MEMBER_FEED, ({ url }, forward) => forward({ url: `${url.origin}/feed/om/` })),
      /opens no gated item/,
    ],
  ),
  ...rows('authentication.unknown-feed-token', [
    'an unknown token gets the public feed',
    at(MEMBER_FEED, async ({ url }, forward) => {
      const response = await forward();
      return response.ok ? response : forward({ url: `${url.origin}/feed/om/` });
    }),
    /answers 200, not 401/,
  ]),
  ...rows(
    'authentication.unlock',
    ['anyone may unlock', at(/unlock/, admitting()), /answers 200 without a credential/],
    ['nobody may unlock', at(/unlock/, answering(403)), /answers 403 to the credential/],
    ['it gives the preview', at(/unlock/, answering(200, 'A teaser.')), /something else than the item/],
  ),
  ...rows(
    'authentication.enclosure',
    ['any token will do', at(/media/, admitting()), /answers 200 to a wrong token/],
    ['members are refused', at(/media/, answering(401)), /answers 401 to the credential/],
  ),
  ...rows(
    'authentication.token-endpoint',
    [
      'it takes anything',
      at(/token$/, admitting({ access_token: 'for-anyone' })),
      /invalid feed_token gets 200/,
    ],
    [
      'it refuses everything',
      at(/token$/, answering(400, { error: 'invalid_grant' })),
      /valid feed_token gets 400/,
    ],
  ),
  ...rows(
    'authentication.bearer-token',
    [
      'signatures are not checked',
      at(hasScheme('Bearer'), admitting()),
      /answers 200 to a token with an altered/,
    ],
    ['a 401 has no challenge', withHeader('www-authenticate', null), /no WWW-Authenticate/],
    [
      'tokens are ignored',
      at(hasScheme('Bearer'), (_request, forward) => forward({ headers: {} })),
      /opens no gated item/,
    ],
  ),
  ...rows(
    'authentication.bearer-claims',
    ['a token lasts for years', at(/token$/, withClaims({ exp: 2 ** 32 })), /over an hour/],
    ['it is for anyone', at(/token$/, withClaims({ aud: undefined })), /audience is missing/],
    ['it has no tier', at(/token$/, withClaims({ tier_id: undefined })), /no tier_id/],
  ),
  ...rows(
    'authentication.dpop',
    [
      'proofs are not checked',
      at(hasScheme('DPoP'), admitting()),
      /with another key's proof, the bound token gets 200/,
    ],
    ['a bound token also works unbound', at(hasScheme('Bearer'), admitting()), /as a plain bearer token/],
    [
      'tokens are never bound',
      at(/token$/, (_request, forward) => forward({ headers: { 'content-type': 'application/json' } })),
      /ignores a proof/,
    ],
  ),
  ...rows('adversarial.token-replay', [
    "a stranger's key is trusted",
    at(hasScheme('Bearer'), admitting()),
    /answers 200 to a stranger's token/,
  ]),
  ...rows(
    'adversarial.window-bounds',
    ['a bound is in local time', onPublicFeed(/until="[^"]+"/, 'until="2099-10-25T01:30:00"'), /no offset/],
    [
      'a leap second is made up',
      onPublicFeed(/until="[^"]+"/, 'until="2099-06-30T23:59:60+02:00"'),
      /leap second/,
    ],
    [
      'the clocks go back between its bounds',
      onPublicFeed(
        /<om:window /,
        '$&from="2099-10-25T02:10:00+01:00" until="2099-10-25T02:50:00+02:00">open</om:window><om:window ',
      ),
      /ends before it starts/,
    ],
  ),
  ...rows(
    'adversarial.window-evaluation',
    ['an item stays shut after its window', onPublicFeed(/2099-/g, '2020-'), /open now, but the public/],
    [
      'an item is served before its window',
      onPublicFeed(/<title>Early<\/title>/, '$&<content:encoded>Early words.</content:encoded>'),
      /gated now, but a member/,
    ],
    // A purchase tells the member's tier, which a feed URL does not.
  ).map((row) => ({ ...row, options: { token: undefined, sandbox: true } })),
];
