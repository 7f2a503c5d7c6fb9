import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withoutHiddenCards } from '../../../adapters/ghost/src/posts/hidden-cards.ts';
import {
  recordingsIn,
  withoutPlayers,
  withPlainPlayers,
} from '../../../adapters/ghost/src/posts/media-cards.ts';
import { readDate as readPostDate } from '../../../adapters/static/src/dates.ts';
import { createStaticSource } from '../../../adapters/static/src/index.ts';
import { PostError } from '../../../adapters/static/src/post-error.ts';
import { audioIn, previewBeforeMoreTag, tidy } from '../../../adapters/wordpress/src/markup.ts';
import { appBehind } from '../../../packages/accounts/src/devices/user-agents.ts';
import { withEnvFile } from '../../../packages/cli/src/config/env-file.ts';
import { duration, size } from '../../../packages/cli/src/config/values.ts';
import { UsageError } from '../../../packages/cli/src/failures.ts';
import { loadSettings } from '../../../packages/cli/src/index.ts';
import { loadCacheConfig } from '../../../packages/cli/src/podcache/config.ts';
import { Failed } from '../../../packages/conformance/src/check.ts';
import { readFeed as readAsChecker } from '../../../packages/conformance/src/feed/read.ts';
import { parseJson as jsonOrNothing } from '../../../packages/conformance/src/json.ts';
import * as core from '../../../packages/core/src/index.ts';
import { forTier, MEMBER, publish, source } from '../../../packages/core/src/testing/publish.ts';
import {
  decodeBencode,
  FEED_FORMATS,
  FeedError,
  readDate,
  readFeed,
  writeFeed,
} from '../../../packages/feeds/src/index.ts';
import * as portcast from '../../../packages/portcast/src/library.ts';
import { integrityOf } from '../../../packages/reader/src/portability/file/integrity.ts';
import { openExport } from '../../../packages/reader/src/portability/file/open.ts';
import { ReaderError } from '../../../packages/reader/src/public/error.ts';
import { BadFile } from '../../../packages/roster/src/import/problems.ts';
import { readMembers } from '../../../packages/roster/src/import/read.ts';
import { rangesIn } from '../../../packages/server/src/media/answer.ts';
import { MediaFailure } from '../../../packages/server/src/media/origin.ts';
import { readPlaylist, rewritePlaylist, runningTimeOf } from '../../../packages/server/src/media/playlist.ts';
import { ScimError } from '../../../packages/server/src/scim/errors.ts';
import { matches, parseFilter } from '../../../packages/server/src/scim/filter.ts';
import { USER } from '../../../packages/server/src/scim/schemas.ts';
import { temporaryFolder } from '../../../packages/store/src/testing/databases.ts';
import { emptyRoster } from '../../import/rig.ts';
import { writeFiles } from '../../support/shop.ts';
import * as samples from './parser-samples.ts';

const NOW = Date.UTC(2026, 5, 1);
const ignore = () => {};
const ENVIRONMENT = { variables: { BONUS_FEED: 'https://a.example/' }, withoutSecrets: true };

/** Gives `read` the path of a file that holds the bytes. */
function fromFile(name, read) {
  const folder = temporaryFolder();
  // The manual's configs name these.
  writeFiles(folder, { 'thanks.mp3': 'Thanks', 'posts/empty.txt': '' });
  return (bytes) => {
    writeFileSync(join(folder, name), bytes);
    return read(join(folder, name), folder);
  };
}

const fromText =
  (...readers) =>
  (bytes) =>
    readers.map((read) => read(bytes.toString()));

/** What is read must also bear being gated and written, which is what the server does with it next. */
function republish(bytes) {
  const { items, channel, catalog } = readFeed(bytes, { url: 'https://tides.example/feed' }).feed;
  const { view } = publish([source('main', items, {}, channel)], [{ access: forTier('paid') }]);
  for (const [index, format] of FEED_FORMATS.entries())
    writeFeed({ ...view(index % 2 ? MEMBER : undefined), catalog }, format);
}

function check(bytes) {
  const text = bytes.toString();
  const json = jsonOrNothing(text);
  return readAsChecker({ bytes, text, json: core.isJsonObject(json) ? json : {}, headers: new Headers() });
}

/** Without a checksum that fits, nothing more of an export would be read. */
function withChecksum(bytes) {
  try {
    const { integrity: _, ...body } = JSON.parse(bytes.toString());
    return JSON.stringify({ ...body, integrity: integrityOf(body) });
  } catch {
    return bytes;
  }
}

function convert(document) {
  portcast.writePortcast(portcast.mergePortcast([document, document]));
  portcast.writeOpml(document);
}

/** `open` gives the function that reads. It may throw only the `refusal`. */
export const PARSERS = {
  feeds: { samples: samples.FEEDS, refusal: FeedError, open: () => republish },
  'feeds in the checker': { samples: samples.FEEDS.slice(0, 5), refusal: Failed, open: () => check },
  dates: {
    samples: samples.DATES,
    refusal: PostError,
    open: () =>
      fromText(
        core.parseInstant,
        (text) => readDate(text, ignore),
        (text) => readPostDate('date', text),
      ),
  },
  'amounts and names': {
    samples: [
      'USD 8.00',
      'P3M',
      '30 seconds',
      '1.5 TiB',
      'rgb(1, 2, 3)',
      'ada.l@mail.example.com',
      'Overcast/1.0 (3 subscribers; +a)',
    ],
    open: () =>
      fromText(
        core.parseMoney,
        core.parsePeriod,
        duration.safeParse,
        size.safeParse,
        core.parseColour,
        core.isEmailAddress,
        appBehind,
      ),
  },
  ranges: { samples: ['bytes=0-10, 20-, -5'], open: () => fromText((text) => rangesIn({ get: () => text })) },
  URLs: {
    samples: samples.URLS,
    open: () => fromText(core.publicFormOf, core.mayHoldCredential, core.withoutPasswords, core.redact),
  },
  HTML: { samples: [samples.HTML], open: () => fromText(core.htmlToText) },
  "WordPress's HTML": {
    samples: [samples.HTML],
    open: () => fromText((text) => tidy(text, 'https://a.example/'), previewBeforeMoreTag, audioIn),
  },
  "Ghost's HTML": {
    samples: [samples.HTML],
    open: () =>
      fromText((text) => withoutHiddenCards(text, ['free']), recordingsIn, withPlainPlayers, withoutPlayers),
  },
  posts: {
    samples: samples.POSTS,
    refusal: core.SourceError,
    open: () => fromFile('post.md', (_file, dir) => createStaticSource({ dir }).load({ now: NOW })),
  },
  'the config': {
    samples: [samples.CONFIG],
    refusal: UsageError,
    open: () => fromFile('open-membership.yaml', (file) => loadSettings(file, ENVIRONMENT)),
  },
  "a cache's config": {
    samples: [samples.CACHE_CONFIG],
    refusal: UsageError,
    open: () => fromFile('podcache.yaml', (file) => loadCacheConfig(file, {})),
  },
  'the env file': {
    samples: [samples.ENV_FILE],
    refusal: UsageError,
    open: () => fromFile('open-membership.env', (file) => withEnvFile(file, { variables: {} })),
  },
  'lists of members': {
    samples: samples.MEMBER_LISTS,
    refusal: BadFile,
    cases: 30,
    async open() {
      const { roster } = await emptyRoster();
      return fromFile('members.csv', (file) => readMembers(roster, file, { until: NOW + core.DAY }, NOW));
    },
  },
  'SCIM filters': {
    samples: ['userName eq "a\\\\b" and not (emails[type sw "w" or primary eq true] or name.givenName pr)'],
    refusal: ScimError,
    open: () =>
      fromText((text) => matches(parseFilter(USER, text), { userName: 'a\\b', emails: [{ type: 'home' }] })),
  },
  'exports of memberships': {
    samples: samples.EXPORTS,
    refusal: ReaderError,
    // Most of these may not be plain, which is the last thing to be checked.
    isRead: (error) => /not encrypted/.test(error.message),
    open() {
      const read = fromFile('export.ommem', (file) => openExport(file, undefined));
      return (bytes) => read(withChecksum(bytes));
    },
  },
  PortCast: {
    samples: [samples.PORTCAST],
    refusal: portcast.PortcastError,
    open: () => (bytes) => convert(portcast.readPortcast(bytes)),
  },
  OPML: {
    samples: [samples.OPML],
    refusal: portcast.PortcastError,
    open: () => (bytes) => convert(portcast.readOpml(bytes)),
  },
  torrents: { samples: [samples.TORRENT], refusal: SyntaxError, open: () => decodeBencode },
  playlists: {
    samples: [samples.PLAYLIST],
    refusal: [MediaFailure, core.EncodingError],
    open: () => async (bytes) => {
      const lines = await readPlaylist([bytes]);
      return [
        runningTimeOf(lines),
        rewritePlaylist(lines, new URL('https://a.example/b/'), ({ kind }) => kind),
      ];
    },
  },
};
