import { AUDIO } from '../../support/shop.ts';
import {
  answering,
  at,
  editingJson,
  replacing,
  rewriting,
  together,
  withHeader,
} from './broken-publisher.ts';
import { PAID_TEXT } from './reading-shop.ts';

const FILE = 'https://cdn.example/full';
const PODCAST = 'xmlns:p="https://podcastindex.org/namespace/1.0"';

const inFeed = (pattern, replacement) => at(/^\/feed\/om\/$/, replacing(pattern, replacement));
const without = (name) => inFeed(new RegExp(`<${name}[ >].*?</${name}>`, 'gs'), '');
const inItem = (title, xml) => inFeed(`<title>${title}</title>`, `$&${xml}`);
const atDiscovery = (breakage) => at(/well-known\/open-membership/, breakage);
const inDiscovery = (edit) => atDiscovery(editingJson(edit));
const discoverySays = (keys) => inDiscovery((json) => Object.assign(json, keys));
const atMetadata = (breakage) => at(/oauth-protected-resource/, breakage);
const withOpenFile = (title, xml) =>
  together(
    at(
      ({ url }) => url.href.startsWith(FILE),
      () => new Response(AUDIO, { headers: { 'content-length': '5000' } }),
    ),
    inItem(title, xml),
  );
const withToken = (breakage) =>
  at(({ url, headers }) => url.search !== '' || headers.has('authorization'), breakage);
const ignoringToken = ({ url }, forward) => forward({ url: url.origin + url.pathname, headers: {} });
const openingToAnyToken = withToken(together(replacing('A teaser.', PAID_TEXT), ignoringToken));
const windowOf = (times) => inItem('Open', `<om:window ${times}>open</om:window>`);

/** By check: when it fails, the breakage, and what it then says. */
const TABLE = {
  'parsing.well-formed': [
    ['a tag is left open', inFeed('</title>', ''), /not well-formed/],
    ['the prefix is not declared', inFeed(/xmlns:om="\S+"/, ''), /unbound namespace prefix/],
    ['an entity is from HTML', inFeed('<title>', '<title>&nbsp;'), /undefined entity/],
    ['the feed needs a credential', answering(401), /answers 401/],
  ],
  'parsing.namespace': [
    [
      'it is spelled with https',
      inFeed('http://purl.org/rss/modules/m', 'https://purl.org/rss/modules/m'),
      /exactly/,
    ],
    ['om is something else', inFeed('modules/membership/', 'other'), /No element/],
  ],
  'parsing.required': [
    ['there is no provider', without('om:provider'), /no om:provider/],
    ['there is no method', without('om:authMethod'), /no om:authMethod/],
    ['bearer has no endpoint', without('om:tokenEndpoint'), /no om:tokenEndpoint/],
    ['an item has two accesses', inItem('Paid', '<om:access>open</om:access>'), /more than one om:access/],
  ],
  'parsing.attributes': [
    ['the policy is unknown', inFeed('prospective-only', 'never'), /policy .* "never"/],
    ['grace is no number', inFeed(/grace_hours="\d+"/, 'grace_hours="two days"'), /whole number/],
    ['an access is unknown', inFeed('>locked<', '>paid<'), /om:access of "Founding" is "paid"/],
    ['an unlock is relative', inFeed(/(<om:unlock href=")http:..[^/]+/, '$1'), /om:unlock/],
  ],
  'parsing.references': [
    [
      'an offer sells no tier',
      inFeed('id="paid-monthly" tier="paid"', 'id="paid-monthly" tier="gold"'),
      /tier "gold"/,
    ],
    ['a gift is of no offer', inFeed('gift offer="paid-yearly"', 'gift offer="gone"'), /offer "gone"/],
    ['a feature is missing', without('om:feature'), /feature "full-feed"/],
    ['a PSP is missing', inFeed(/<om:psp id="mollie".*?>/, ''), /psp "mollie"/],
    ['an id is used twice', inFeed('offer id="paid-monthly"', 'offer id="paid-yearly"'), /declared twice/],
  ],
  'parsing.previews': [['only om has the preview', without('description'), /does not repeat/]],
  'parsing.without-om': [
    ['the channel has no link', without('link'), /channel has no link/],
    ['items share a guid', inFeed(/urn:uuid:[\w-]+/g, 'same'), /Two items/],
  ],
  'parsing.windows': [
    ['a time has no offset', windowOf('from="2026-03-29T02:30:00"'), /with its offset/],
    ['a day does not exist', windowOf('from="2026-02-30T00:00:00Z"'), /with its offset/],
    [
      'it ends first',
      windowOf('from="2026-01-01T01:00:00Z" until="2026-01-01T01:30:00+01:00"'),
      /before it ends/,
    ],
    ['another hides it', inItem('Early', '<om:window>open</om:window>'), /always wins/],
  ],
  'parsing.offers': [
    ['an amount has a sign', inFeed('amount="8.00"', () => 'amount="$8"'), /amount/],
    ['an offer has no checkout', inFeed(/<om:checkout .*?>/g, ''), /no om:checkout/],
  ],
  'parsing.value': [
    ['splits make 90', inFeed(/(<om:recipient [^>]*split=")70/, '$160'), /add up to 90/],
    [
      'podcast:value pays others',
      inFeed(/(<podcast:valueRecipient [^>]*split=")70/, '$110'),
      /split differently/,
    ],
  ],
  'parsing.privacy': [
    ['no pseudonym can be shown', inFeed('>vc-presentation<', '>http-basic<'), /vc-presentation/],
    [
      'apps are told apart',
      inFeed('<om:privacy>', '<om:sharing-policy detection="both"/>$&'),
      /dpop-key only/,
    ],
  ],
  'parsing.bundles': [['a bundle names nobody', inFeed(/ audience=".*?"/, ''), /no audience/]],
  'discovery.resolves': [
    ['it is not there', atDiscovery(answering(404)), /answers 404/],
    ['it is a page', atDiscovery(answering(200, '<html>')), /JSON object/],
  ],
  'discovery.well-known': [
    [
      "the provider's path has none",
      inFeed('</om:provider>', '/blog$&'),
      /open-membership\/blog answers 404/,
    ],
  ],
  'discovery.provider': [
    ['it names another', discoverySays({ provider: 'https://other.example' }), /other\.example/],
  ],
  'discovery.shape': [
    ['the version is missing', discoverySays({ spec_version: undefined }), /spec_version/],
    [
      'an endpoint is unknown',
      discoverySays({ endpoints: { login: 'https://a.example' } }),
      /endpoints: .*login/,
    ],
    ['a boolean is text', discoverySays({ gifts: { supported: 'true' } }), /gifts\.supported/],
  ],
  'discovery.agrees': [
    ['the policy differs', discoverySays({ revocation: { policy: 'full-revocation' } }), /The policy/],
    ['a method is missing', discoverySays({ auth_methods: ['bearer'] }), /lacks "url-token"/],
    ['a price differs', inFeed('amount="8.00"', 'amount="9.00"'), /"paid-monthly" at USD 8/],
    ['an offer is missing', discoverySays({ offers: [] }), /lacks the offer/],
  ],
  'discovery.content-type': [
    ['it is text', atDiscovery(withHeader('content-type', 'text/plain')), /text\/plain/],
  ],
  'discovery.cors': [
    ['no origin may', atDiscovery(withHeader('access-control-allow-origin', null)), /may not read/],
  ],
  'discovery.protected-resource': [
    ['it is not there', atMetadata(answering(404)), /answers 404/],
    [
      'it is of another resource',
      atMetadata(answering(200, { resource: 'https://other.example' })),
      /Its resource/,
    ],
  ],
  'discovery.endpoints': [
    ['nothing can be bought', discoverySays({ endpoints: {}, payments: {} }), /no checkout/],
  ],
  'discovery.bundles': [
    ['an aggregator lists none', inDiscovery(({ bundles }) => bundles.bundles.pop()), /must list/],
    [
      'a publisher is left out',
      inDiscovery(({ bundles }) => bundles.bundles[0].audience.pop()),
      /another audience/,
    ],
    [
      'an aggregator is left out',
      inDiscovery(({ bundles }) => bundles.bundled_from.pop()),
      /bundled_from lacks/,
    ],
  ],
  'authentication.public-text': [
    [
      'a preview has the content',
      inItem('Paid', `<content:encoded>${PAID_TEXT}</content:encoded>`),
      /"Paid" has a preview/,
    ],
    [
      'a locked item has content',
      inItem('Founding', '<content:encoded>Few words.</content:encoded>'),
      /besides its notice/,
    ],
    ['a foreign element has it', inItem('Secret', `<p:txt ${PODCAST}>${PAID_TEXT}</p:txt>`), /in <txt>/],
    ['a window gates it', inItem('Early', `<content:encoded>${PAID_TEXT}</content:encoded>`), /"Early"/],
  ],
  'authentication.public-media': [
    [
      'a locked item has its file',
      withOpenFile('Founding', `<enclosure url="${FILE}"/>`),
      /without a credential/,
    ],
    [
      'its notes name the file',
      withOpenFile('Founding', `<comments>Hear ${FILE}.mp3.</comments>`),
      /full\.mp3 answers/,
    ],
    [
      'a transcript is open',
      withOpenFile('Episode', `<p:transcript ${PODCAST} url="${FILE}"/>`),
      /"Episode"/,
    ],
    ['chapters are open', withOpenFile('Episode', `<p:chapters ${PODCAST} url="${FILE}"/>`), /"Episode"/],
    [
      'an alternate enclosure is open',
      withOpenFile(
        'Episode',
        `<p:alternateEnclosure ${PODCAST}><p:source uri="${FILE}"/></p:alternateEnclosure>`,
      ),
      /"Episode"/,
    ],
  ],
  'authentication.public-copy': [
    [
      'the preview is the text',
      inItem('Paid', `<comments>A teaser. ${PAID_TEXT}</comments>`),
      /whole text of "Paid"/,
    ],
    [
      'the teaser is the episode',
      withOpenFile('Episode', `<enclosure url="${FILE}"/>`),
      /members' file of "Episode"/,
    ],
  ],
  'authentication.unlock-refused': [
    ['it asks for nothing', at(/unlock/, answering(200, PAID_TEXT)), /answers 200/],
  ],
  'authentication.made-up-feed-token': [
    ['any token opens the feed', openingToAnyToken, /more than the public/],
    ['the server falls over', withToken(answering(500)), /answers 500/],
  ],
  'authentication.made-up-bearer': [
    ['any token opens the feed', openingToAnyToken, /more than the public/],
    ['it gets the public feed', withToken(ignoringToken), /public feed, not 401/],
    ['there is no challenge', withToken(rewriting(() => ({ headers: {} }))), /WWW-Authenticate/],
  ],
};

export const BREAKAGES = Object.entries(TABLE).flatMap(([check, rows]) =>
  rows.map(([when, breakage, says]) => ({ check, when, breakage, says })),
);

export const READING_CHECKS = Object.keys(TABLE);
