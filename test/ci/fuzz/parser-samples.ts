import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { FEED_FORMATS, readFeed, writeFeed } from '../../../packages/feeds/src/index.ts';
import { documentOf, episode, may, show } from '../../../packages/portcast/src/testing/documents.ts';
import { csv } from '../../import/rig.ts';
import { ROOT } from '../../support/command.ts';
import { SHARED_DATA } from '../outside.ts';

// Valid inputs: public files, the manual's examples, and what the programs that we read really write.

const filesIn = (folder) => readdirSync(folder).map((name) => readFileSync(join(folder, name)));
const examplesIn = (page, language) =>
  [
    ...readFileSync(`${ROOT}docs/${page}`, 'utf8').matchAll(
      new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'),
    ),
  ].map(([, text]) => text);

/** A real feed up to its second item, as it was written. */
function opening(bytes) {
  const text = bytes.toString();
  const end = /<\/(item|entry)>/.exec(text);
  return (
    text.slice(0, end.index + end[0].length) +
    /(<\/channel>\s*)?<\/[\w:]+>\s*(<!--.*)?$/s.exec(text.slice(-500))[0]
  );
}

const PAID_FEED = `<rss version="2.0" xmlns:om="http://purl.org/rss/modules/membership/" xmlns:podcache="urn:any"
xmlns:podcast="https://podcastindex.org/namespace/1.0"><channel><title>Tides</title><link>https://tides.example/</link>
<om:provider>https://tides.example</om:provider><om:authMethod>url-token</om:authMethod>
<om:tier id="paid" price="USD 8.00" period="monthly">Supporter</om:tier><om:feature id="all">All</om:feature>
<om:offer id="monthly" tier="paid"><om:price amount="8.00" currency="USD" period="P1M"/><om:checkout psp="stripe" price_id="p"/></om:offer>
<om:revocation policy="prospective-only" grace_hours="48"/>
<podcast:value type="lightning" method="keysend"><podcast:valueRecipient type="node" address="02ab" split="90"/></podcast:value>
<item><title>Ebb &amp; flow</title><guid>https://tides.example/1.mp3</guid><pubDate>Thu, 01 Jan 2026 10:00:00 GMT</pubDate>
<description><![CDATA[<p>Hear it at <a href="https://tides.example/1.mp3?a=1&amp;b=2">the site</a>, today.</p>]]></description>
<enclosure url="https://tides.example/1.mp3?a=1&amp;b=2" type="audio/mpeg" length="5" podcache:cacheable="true"/>
<om:access tier="paid">preview</om:access><om:preview>Ebb</om:preview><om:window end="2027-01-01T00:00:00Z" access="locked"/>
</item></channel></rss>`;

export const FEEDS = [
  PAID_FEED,
  ...FEED_FORMATS.map((format) => writeFeed(readFeed(Buffer.from(PAID_FEED)).feed, format)),
  ...filesIn(join(SHARED_DATA, 'feeds')).map(opening),
];

export const DATES = [
  'Thu, 01 Jan 2026 10:00:00 +0100',
  '2026-03-25T09:30:00.5+01:00',
  '25th March 2026, 9:30 pm EST',
  '25.3.2026',
];

export const HTML = `<p class=a>One &amp; <a href="../two?a=1&#038;b=2">two</a><img srcset="a.png 1x, b.png 2x"></p>
<!--[if lt IE 9]><script>a</script><![endif]--><figure><audio id="audio-1-1" controls><source type="audio/mpeg" src="https://a.example/1.mp3?_=1"/></audio></figure>
<div class="kg-card kg-audio-card"><audio src="https://a.example/2.mp3"></audio><div class="kg-audio-title">Two</div></div>
<!--kg-gated-block:begin nonMember:false memberSegment:"status:-free" --><b>Paid</b><!--kg-gated-block:end--><p><!--more Read on--></p>`;

export const POSTS = [
  ...examplesIn('posts.md', 'markdown'),
  `---\ntitle: "Wrens: a guide"\ndate: 25 March 2026 9:30\ntags: [birds, song]\ntier: paid\nbase: &a { b: c }\nmore: *a\n---
# Wrens\n\nA *teaser*, [a link](https://a.example/b "c") and \`code\`.\n\n<!--members-only-->\n\n> - one\n\n${HTML}`,
];

export const CONFIG = examplesIn('config.md', 'yaml')[0];
export const CACHE_CONFIG = examplesIn('podcache.md', 'yaml')[0];
export const ENV_FILE = `# Secrets\nexport BONUS_FEED="https://a.example/\\$b" # c\nSTRIPE_SECRET_KEY='sk_test_1'\nSTRIPE_WEBHOOK_SECRET = whsec_1 # d\n`;

export const MEMBER_LISTS = [
  csv('email;name;tier', 'ada@example.com;"Ada ""A"" L";paid', 'Bo <bo@example.com>;;founding'),
  csv(
    'id,email,name,note,subscribed_to_emails,complimentary_plan,stripe_customer_id,created_at,deleted_at,labels,tiers',
    '1,pat@example.com,Pat,"Two\nlines",true,,cus_1,2024-01-15T10:00:00.000Z,,,Supporter',
    '2,comp@example.com,,,true,true,,15/01/2024 10:00,,,"Supporter,Founding"',
  ),
];

export const EXPORTS = filesIn(join(SHARED_DATA, 'portability')).map(String);

export const PORTCAST = JSON.stringify(
  documentOf({
    subscriptions: [
      show({
        tags: ['a'],
        feedUrl: 'https://example.com/feed.xml',
        imageUrl: 'https://example.com/a.png?token=abc',
      }),
    ],
    episodes: [episode({ positionSeconds: 5, events: [{ type: 'play', at: may(1), positionSeconds: 0 }] })],
    queue: [{ position: 1, episodeRef: { guid: 'one' } }],
    bookmarks: [{ bookmarkId: 'b', episodeRef: { guid: 'one' }, atSeconds: 5, createdAt: may(1) }],
    preferences: { global: { playbackRate: 1.5 } },
    extensions: { 'org.example': { a: [1] } },
  }),
);

export const OPML = `<?xml version="1.0" encoding="utf-8"?><opml version="2.0"><head><dateCreated>Thu, 01 Jan 2026 10:00:00 GMT</dateCreated></head>
<body><!-- a --><outline text="News"><outline type="rss" text="A &amp; B" xmlUrl="https://a.example/feed?a=1&b=2" category="/One/Two,three"/></outline></body></opml>`;

export const TORRENT = `d4:infod6:lengthi5e4:name5:a.mp312:piece lengthi16384e6:pieces20:${'p'.repeat(20)}e8:url-listl18:https://a.example/ee`;

export const PLAYLIST = `#EXTM3U\n#EXT-X-KEY:METHOD=AES-128, URI="../a.key",IV=0x01\n#EXT-X-MAP:URI="init.mp4",BYTERANGE="4@0"
#EXTINF:5.5,a.wav\n1.ts?a=b\n#EXT-X-STREAM-INF:BANDWIDTH=64000\nlow/list\n`;

export const URLS = [
  'https://ada:pw@a.example/feed/om/0123456789abcdef0123456789abcdef01234567/main.xml?accessToken=a&b=c#key=d',
  'https://t.example/r.mp3/https%3A%2F%2Fa.example/media/om/a/b.mp3?jwt=eyJa.b.c',
];
