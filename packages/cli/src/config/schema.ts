import { ACCESS_LEVELS, ACCESS_SCOPES } from '@open-membership/core';
import { z } from 'zod';
import { pseudonymKeys } from '../pseudonyms/config.ts';
import { credentialKeys } from '../vc/config.ts';
import { accessKeys } from './access-schema.ts';
import { billingKeys } from './billing-schema.ts';
import { brand } from './brand.ts';
import { mediaKeys } from './media.ts';
import { networkKeys } from './network.ts';
import { podcacheKeys } from './podcache.ts';
import { portcastKeys } from './portcast.ts';
import { source } from './sources.ts';
import {
  duration,
  emailAddress,
  id,
  locale,
  mailbox,
  oneOrMore,
  providerUrl,
  smtpUrl,
  text,
  webUrl,
  wholeNumber,
} from './values.ts';

// Each description is shown by editors, and in the error when its key is missing.

const rule = z.strictObject({
  source: id.optional().describe('Items of this source.'),
  category: oneOrMore(text).optional().describe('Items in any of these categories.'),
  title: oneOrMore(text).optional().describe('Items whose title holds any of these.'),
  episode_type: oneOrMore(z.enum(['full', 'trailer', 'bonus']))
    .optional()
    .describe('Episodes of any of these types.'),
  newer_than: duration.optional().describe('Items until they are this old: early access.'),
  older_than: duration.optional().describe('Items once they are this old: the back catalogue.'),
  newest: wholeNumber(1, 100_000)
    .optional()
    .describe('Only this many of the newest matching items of each source.'),
  tier: oneOrMore(id).optional().describe('The tiers that get these items.'),
  feature: oneOrMore(id).optional().describe('The features that open these items.'),
  group: oneOrMore(id).optional().describe('The groups whose seats get these items.'),
  scope: z
    .enum(ACCESS_SCOPES)
    .optional()
    .describe("Whether memberships of one's own count, seats in groups, or either."),
  access: z.enum(ACCESS_LEVELS).optional().describe('What everyone else sees. The default is preview.'),
});

const channel = {
  description: text.optional().describe('A sentence or two about it.'),
  link: webUrl.optional().describe('Its website.'),
  language: text.optional().describe('Its language, such as en or pt-BR.'),
  author: text.optional().describe('Who makes it.'),
  image: text.optional().describe('Its artwork: a URL, or a PNG or JPEG file.'),
};

const feed = z.strictObject({
  name: id.optional().describe("The name in its URL. The first feed's default is main."),
  title: text.optional().describe("Its title. The default is the publication's."),
  ...channel,
  sources: oneOrMore(id)
    .optional()
    .describe('The sources to merge, the leading one first. The default is all.'),
  category: oneOrMore(text).optional().describe('Only items in any of these categories.'),
});

export const configSchema = z
  .strictObject({
    url: providerUrl.describe('The public URL of this server, such as https://members.example.com.'),
    title: text.describe('The name of the publication.'),
    ...channel,
    locale: locale
      .optional()
      .describe('How pages and mail write money and dates, such as en-GB. The default is language.'),
    source: source.optional().describe('Where the items come from, such as { type: static, dir: ./posts }.'),
    sources: z.array(source).min(1).optional().describe('Several sources, each with an id.'),
    feeds: z
      .array(feed)
      .min(1)
      .optional()
      .describe('The feeds to serve. The default is one, with every source.'),
    rules: z.array(rule).default([]).describe('What is gated. The first rule that applies to an item wins.'),
    ...mediaKeys,
    ...podcacheKeys,
    ...portcastKeys,
    ...billingKeys,
    brand,
    mail: z
      .strictObject({
        smtp: smtpUrl.describe('Your mail server, such as smtp://user:password@mail.example.com:587.'),
        from: mailbox.describe('The sender, such as hello@example.com.'),
        reply_to: mailbox.optional().describe('Where replies go, if not to the sender.'),
      })
      .optional()
      .describe('How to send mail.'),
    owners: oneOrMore(emailAddress)
      .optional()
      .describe('Who may open the dashboard at /admin, and is told when something is wrong.'),
    limits: z
      .strictObject({
        checkouts_per_minute: wholeNumber(1, 100_000).prefault('60').describe('From one network address.'),
        sign_ins_per_minute: wholeNumber(1, 100_000)
          .prefault('10')
          .describe('Requests for a mailed link, from one network address.'),
        presentations_per_minute: wholeNumber(1, 100_000)
          .prefault('120')
          .describe('Credentials presented or asked for, from one network address.'),
      })
      .prefault({})
      .describe('How much one visitor may ask.'),
    ...accessKeys,
    ...credentialKeys,
    ...pseudonymKeys,
    database: text.default('./data/open-membership.sqlite').describe('A SQLite file, or a postgres:// URL.'),
    keys: text.default('./data/keys.json').describe('The key file. Back it up with the database.'),
    ...networkKeys,
  })
  .meta({ title: 'open-membership config' });

export type Config = z.output<typeof configSchema>;
export type ConfigInput = z.input<typeof configSchema>;

export function configJsonSchema(): z.core.JSONSchema.BaseSchema {
  return z.toJSONSchema(configSchema, { io: 'input', target: 'draft-7' });
}
