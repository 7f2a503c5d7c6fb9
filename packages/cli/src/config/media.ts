import { checkReference, DAY, HOUR, type Publication } from '@open-membership/core';
import type { MediaSettings } from '@open-membership/server';
import { z } from 'zod';
import type { Problem } from './problems.ts';
import type { Config } from './schema.ts';
import type { Settings } from './settings.ts';
import type { SourceSettings } from './sources.ts';
import { duration, flag, id, isWebUrl, mailbox, oneOrMore, parsed, text } from './values.ts';

/** What Signature Version 4 allows. */
const LONGEST_LINK = 7 * DAY;

const bucketUrl = parsed(
  "the bucket's web address, such as https://my-show.s3.eu-west-1.amazonaws.com, with no query or login",
  (input) => {
    const url = isWebUrl(input) ? new URL(input) : undefined;
    return url && url.href === url.origin + url.pathname ? url.href.replace(/\/?$/, '/') : undefined;
  },
);

const category = parsed('a category such as History, or Science > Nature', (input) => {
  const names = input.split('>').map((name) => name.trim());
  return names.length <= 2 && !names.includes('') ? names : undefined;
});

export const mediaKeys = {
  podcast: z
    .strictObject({
      category: oneOrMore(category).optional().describe("From Apple's list, such as Science > Nature."),
      explicit: flag.optional().describe('Whether the show is for adults only.'),
      type: z.enum(['episodic', 'serial']).optional().describe('A serial is played from its first episode.'),
      owner_email: mailbox.optional().describe('Where directories send their code. It is public.'),
      previews: flag
        .prefault('true')
        .describe('Whether the public feed lists gated episodes that have no public audio.'),
    })
    .optional()
    .describe('What podcast directories ask for. It goes into every feed that has episodes.'),
  s3: z
    .strictObject({
      url: bucketUrl.describe("What the URL of each of the bucket's files starts with."),
      region: text.describe('Such as eu-west-1, or auto for Cloudflare R2.'),
      access_key_id: text.describe('Of a key that may read the files, and no more.'),
      secret_access_key: text.describe("That key's secret."),
      link_lifetime: duration.optional().describe('How long a signed URL works. The default is 1 hour.'),
    })
    .optional()
    .describe('A private S3-compatible bucket that holds media.'),
};

export const mediaKeysOfSource = {
  replaces: id
    .optional()
    .describe('The source with the public versions of these episodes: those with ads, or teasers.'),
};

export const MEDIA_STAND_INS: Record<string, string> = {
  's3.access_key_id': 'unused',
  's3.secret_access_key': 'unused',
};

export function mediaSettingsOf({ s3 }: Config): MediaSettings {
  return {
    bucket: s3 && {
      url: s3.url,
      region: s3.region,
      accessKeyId: s3.access_key_id,
      secretAccessKey: s3.secret_access_key,
      linkLifetime: s3.link_lifetime ?? HOUR,
    },
  };
}

export function mediaRulesOf(
  config: Config,
  sources: SourceSettings[],
): Pick<Publication, 'bucketUrl' | 'podcast' | 'replacements'> {
  const { s3, podcast } = config;
  return {
    bucketUrl: s3?.url,
    podcast: podcast && {
      categories: podcast.category,
      explicit: podcast.explicit,
      type: podcast.type,
      ownerEmail: podcast.owner_email?.address,
      hidesPreviews: !podcast.previews,
    },
    replacements: Object.fromEntries(
      sources.flatMap(({ id, replaces }) => (replaces === undefined ? [] : [[id, replaces]])),
    ),
  };
}

export function* checkMedia(config: Config, { sources }: Settings): Generator<Problem> {
  if ((config.s3?.link_lifetime ?? 0) > LONGEST_LINK) {
    yield { path: ['s3', 'link_lifetime'], message: 'must be 7 days or less.' };
  }
  for (const [index, { replaces }] of sources.entries()) {
    if (replaces === undefined) continue;
    const path = config.sources ? ['sources', index, 'replaces'] : ['source', 'replaces'];
    yield* checkReference(path, 'source', replaces, sources);
    if (sources.some((other) => other.id === replaces && other.replaces !== undefined)) {
      yield { path, message: `must name the public source, but "${replaces}" is one for members.` };
    } else if (sources.findIndex((other) => other.replaces === replaces) < index) {
      yield { path, message: `another source replaces "${replaces}" already. Only one can.` };
    }
  }
}
